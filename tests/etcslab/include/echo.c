/* Answers an input with what it read of it, through every function of the header. */
#include <string.h>

#define ETCSLAB_LINE_BYTES 20000
#define ETCSLAB_IMPLEMENTATION
#include "etcslab.h"

static int64_t timer_us = ETCSLAB_NEVER;

static void show_entries(etcslab_json fields) {
    etcslab_json data = etcslab_member(fields, "data");
    char text[32];
    etcslab_begin("Display");
    etcslab_put_text("level", etcslab_is(fields, "level", "L1") ? "L1" : NULL);
    etcslab_put_bool("override", etcslab_has(fields, "nid_stm"));
    etcslab_put_null("mode");
    etcslab_begin_list("objects");
    for (size_t i = 0; i < etcslab_count(data); i++) {
        etcslab_text(etcslab_item(etcslab_item(data, i), 1), NULL, text, sizeof text);
        etcslab_begin_object(NULL);
        etcslab_put_text("kind", "text");
        etcslab_put_text("text", text);
        etcslab_end();
    }
    etcslab_end();
    etcslab_end();
}

static void take(const char *kind, etcslab_json fields) {
    static uint8_t bytes[5000];
    printf("took %s\n", kind);
    if (!strcmp(kind, "DriverAction")) {
        show_entries(fields);
    } else if (!strcmp(kind, "RadioData")) {
        etcslab_begin("JuridicalRecord");
        etcslab_put_bytes("data", bytes, etcslab_bytes(fields, "data", bytes, sizeof bytes));
        etcslab_end();
    } else if (!strcmp(kind, "Motion")) {
        etcslab_begin("Numbers");
        etcslab_put_int("since_us", etcslab_int(fields, "since_us"));
        etcslab_put_int("position_mm", etcslab_int(fields, "position_mm"));
        etcslab_put_int("speed_um_s", (int64_t)(1000 * etcslab_number(fields, "speed_mm_s")));
        etcslab_end();
    } else if (!strcmp(kind, "OnboardPower")) {
        timer_us = etcslab_bool(fields, "on") ? etcslab_now_us() + 700 : ETCSLAB_NEVER;
    } else if (!strcmp(kind, "Unfinished")) {
        etcslab_begin("Display");
    } else {
        etcslab_refuse(kind);
    }
}

static void cycle(void) {
    timer_us = ETCSLAB_NEVER;
    etcslab_begin("TrainCommands");
    etcslab_end();
}

static int64_t next_cycle_us(void) { return timer_us; }

int main(void) {
    etcslab_device device = {.take = take, .cycle = cycle, .next_cycle_us = next_cycle_us};
    return etcslab_serve(&device);
}
