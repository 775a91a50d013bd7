/* A small STM of FFFIS version 4.0, by SUBSET-035 and SUBSET-058. It knows nothing of the lab. */
#ifndef STM_H
#define STM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define STM_NID 8
#define STM_CYCLE_MS 50

/* The on-board functions that it uses. */
typedef enum { STM_CONTROL, STM_TIU, STM_BIU, STM_FUNCTIONS } stm_function;

/* How it is configured for a vehicle. */
typedef struct {
    bool needs_data; /* The driver enters its brake group. */
    bool data_view; /* The driver can look its brake group up. */
} stm_configuration;

void stm_start(stm_configuration configuration);
void stm_cycle(void);

/* From the safety layers. */
void stm_received(stm_function from, const uint8_t *message, size_t length);
void stm_disconnected(stm_function from, bool final);

/* From the national system. */
void stm_need_test(void);
void stm_trip(bool tripped);
void stm_override(void);
void stm_fail(void);
void stm_invalidate_data(void);
void stm_limit_speed(unsigned kmh);
void stm_limit_system_speed(unsigned kmh, unsigned metres);

/* The platform provides these: the safety layers on a train, and gateway.c in the lab. */
void link_open(stm_function to, unsigned address, unsigned safety_level);
void link_send(stm_function to, const uint8_t *message, size_t length);
void link_close(stm_function to, bool final);

#endif
