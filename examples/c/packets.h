/* The messages and packets of SUBSET-058 §6.1, bit by bit with the most significant first. */
#ifndef PACKETS_H
#define PACKETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MESSAGE_BYTES 238 /* §8.1.9 */
#define PACKET_HEADER_BITS 21

typedef struct {
    uint8_t bytes[MESSAGE_BYTES];
    size_t bits;
    size_t packet; /* Where the last packet begins. */
} writer;

typedef struct {
    const uint8_t *bytes;
    size_t at, end;
    bool overrun;
} reader;

static inline void put_at(writer *out, size_t at, unsigned width, uint32_t value) {
    for (; width-- && at / 8 < MESSAGE_BYTES; at++) {
        unsigned mask = 0x80u >> at % 8;
        out->bytes[at / 8] = (uint8_t)(value >> width & 1 ? out->bytes[at / 8] | mask : out->bytes[at / 8] & ~mask);
    }
}

static inline size_t length_of(const writer *out) { return (out->bits + 7) / 8; }

/* Adds a variable to the last packet, and keeps L_PACKET and L_MESSAGE up to date. */
static inline void put(writer *out, unsigned width, uint32_t value) {
    put_at(out, out->bits, width, value);
    out->bits += width;
    put_at(out, out->packet + 8, 13, (uint32_t)(out->bits - out->packet));
    out->bytes[1] = (uint8_t)length_of(out);
}

static inline void put_text(writer *out, unsigned length_width, const char *text) {
    uint32_t length = 0;
    while (text[length]) length++;
    put(out, length_width, length);
    while (*text) put(out, 8, (uint8_t)*text++);
}

static inline void add_packet(writer *out, unsigned nid_packet) {
    out->packet = out->bits;
    put(out, 8, nid_packet);
    put(out, 13, 0);
}

static inline writer new_message(unsigned nid_stm) {
    writer out = {{(uint8_t)nid_stm}, 16, 0};
    return out;
}

static inline uint32_t get(reader *in, unsigned width) {
    uint32_t value = 0;
    if (in->end - in->at < width) {
        in->overrun = true;
        return 0;
    }
    for (; width--; in->at++) value = value << 1 | (uint32_t)(in->bytes[in->at / 8] >> (7 - in->at % 8) & 1);
    return value;
}

/* Gives the next packet's number and its variables. False at the padding, and at a wrong L_PACKET. */
static inline bool next_packet(reader *message, unsigned *nid_packet, reader *packet) {
    size_t start = message->at, length;
    if (message->end - start < PACKET_HEADER_BITS) return false;
    *nid_packet = get(message, 8);
    length = get(message, 13);
    if (length < PACKET_HEADER_BITS || length > message->end - start) return false;
    *packet = *message;
    packet->end = message->at = start + length;
    return true;
}

#endif
