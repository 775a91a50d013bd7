/* Joins the STM to the lab, in place of its power supply, its safety layers and its national inputs. */
#include <string.h>

#define ETCSLAB_IMPLEMENTATION
#include "etcslab.h"
#include "stm.h"

static const char *const CONNECTIONS[STM_FUNCTIONS] = {"control", "tiu", "biu"};
static stm_configuration configuration;
static bool powered, is_open[STM_FUNCTIONS];

static void begin(const char *kind, stm_function to) {
    etcslab_begin(kind);
    etcslab_put_int("nid_stm", STM_NID);
    etcslab_put_text("connection", CONNECTIONS[to]);
}

void link_open(stm_function to, unsigned address, unsigned safety_level) {
    begin("LinkOpen", to);
    etcslab_put_int("address", address);
    etcslab_put_int("safety_level", safety_level);
    etcslab_end();
    is_open[to] = true;
}

void link_send(stm_function to, const uint8_t *message, size_t length) {
    begin("LinkData", to);
    etcslab_put_text("origin", "stm");
    etcslab_put_bytes("data", message, length);
    etcslab_end();
}

void link_close(stm_function to, bool final) {
    begin("LinkClose", to);
    etcslab_put_text("origin", "stm");
    etcslab_put_bool("final", final);
    etcslab_put_bool("lost", !powered);
    etcslab_end();
    is_open[to] = false;
}

static void switch_power(bool on) {
    if (on && !powered) stm_start(configuration);
    powered = on;
    for (int to = 0; to < STM_FUNCTIONS; to++)
        if (!on && is_open[to]) link_close((stm_function)to, false);
}

static void take_national(etcslab_json fields) {
    unsigned kmh = (unsigned)etcslab_int(fields, "speed_kmh"), metres = (unsigned)etcslab_int(fields, "distance_m");
    if (etcslab_is(fields, "condition", "test")) stm_need_test();
    else if (etcslab_is(fields, "condition", "trip")) stm_trip(true);
    else if (etcslab_is(fields, "condition", "trip_end")) stm_trip(false);
    else if (etcslab_is(fields, "condition", "override")) stm_override();
    else if (etcslab_is(fields, "condition", "failure")) stm_fail();
    else if (etcslab_is(fields, "condition", "data_invalid")) stm_invalidate_data();
    else if (etcslab_is(fields, "condition", "max_speed")) stm_limit_speed(kmh);
    else if (etcslab_is(fields, "condition", "system_speed")) stm_limit_system_speed(kmh, metres);
    else etcslab_refuse("this STM has no such national input");
}

static void take_link(const char *kind, etcslab_json fields) {
    uint8_t message[256];
    for (int from = 0; from < STM_FUNCTIONS; from++) {
        if (!is_open[from] || !etcslab_is(fields, "connection", CONNECTIONS[from])) continue;
        if (!strcmp(kind, "LinkData")) {
            stm_received((stm_function)from, message, etcslab_bytes(fields, "data", message, sizeof message));
        } else {
            is_open[from] = false;
            stm_disconnected((stm_function)from, etcslab_bool(fields, "final"));
        }
    }
}

static void take(const char *kind, etcslab_json fields) {
    if (!strcmp(kind, "StmPower")) switch_power(etcslab_bool(fields, "on"));
    else if (powered && !strcmp(kind, "NationalInput")) take_national(fields);
    else if (!strcmp(kind, "LinkData") || !strcmp(kind, "LinkClose")) take_link(kind, fields);
}

static void start(etcslab_json setup) {
    etcslab_json options = etcslab_member(setup, "options");
    configuration.needs_data = etcslab_bool(options, "needs_data");
    configuration.data_view = etcslab_bool(options, "data_view");
    powered = false;
    memset(is_open, 0, sizeof is_open);
}

static void cycle(void) {
    if (powered) stm_cycle();
}

int main(void) {
    etcslab_device device = {.name = "example STM in C", .reusable = true, .cycle_us = 1000 * STM_CYCLE_MS,
                             .start = start, .take = take, .cycle = cycle};
    return etcslab_serve(&device);
}
