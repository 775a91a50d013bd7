/* A bare clause is one of SUBSET-035. The packets and their values are those of SUBSET-058 §7 and §8. */
#include "stm.h"

#include <string.h>

#include "packets.h"

/* NID_STMSTATE, which is also the value of a request and of an order. CCS is only an order. */
enum { PO = 1, CO, DE, CS, CCS, HS, DA, FA };
/* M_MODESTM */
enum { MODE_SL = 5, MODE_TR = 7, MODE_NL = 11, MODE_SN = 13 };

enum {
    VERSION_X = 4, /* §16.3.1.2 */
    VERSION_Y = 0,
    CONTROL_ADDRESS = 2, /* §6.4.1.1 */
    RETRY_PAUSE_MS = 10000, /* §7.1.1.3 */
    /* These are the supplier's choice. */
    BOOT_MS = 1500,
    VERSION_TIMEOUT_MS = 6000,
    TRIP_PERIOD_MS = 3000,
    TEST_MS = 2500,
    NID_TEST = 1,
    NID_BRAKE_GROUP = 1
};

/* The configuration data of §8.3.1.2 that it waits for. It has no use for the odometer. */
static const unsigned FUNCTION_DATA[] = {136, 139, 141, 143, 0};
static const unsigned ETCS_DATA[] = {175, 176, 177, 178, 0};

/* §9.2.1.1. For each order, the states in which it is allowed. */
static const unsigned ALLOWED_IN[16] = {
    [CO] = 1 << PO,
    [DE] = 1 << CO,
    [CS] = 1 << CO | 1 << DE | 1 << HS | 1 << DA,
    [CCS] = 1 << DA,
    [HS] = 1 << CS,
    [DA] = 1 << CS | 1 << HS,
};

typedef struct {
    enum { UNKNOWN, CLOSED, CHECKING, ESTABLISHED, ENDED } phase;
    unsigned address, safety_level, failures;
    uint64_t due_ms; /* Of the next attempt, or of the time-out. */
} connection;

static struct {
    stm_configuration setup;
    uint64_t now_ms;
    unsigned state, mode;
    connection to[STM_FUNCTIONS];
    bool received[256]; /* By NID_PACKET. */
    bool requested; /* It has asked to leave this state. */
    bool entry_started, entry_runs, owes_answer, has_answer;
    char brake_group[2];
    enum { NO_TEST, TEST_WANTED, TEST_REQUESTED, TEST_RUNS } test;
    bool tripped, braking, conditional_cs;
    uint64_t test_end_ms, trip_report_ms;
    bool max_speed_due, system_speed_due;
    unsigned max_kmh, system_kmh, system_metres;
} stm;

/* ---- Sending ---- */

/* Every message reports the state, §9.3.1.4b. */
static void add_state(writer *out) {
    add_packet(out, 15);
    put(out, 4, stm.state);
}

static writer message_with(unsigned nid_packet) {
    writer out = new_message(STM_NID);
    add_state(&out);
    add_packet(&out, nid_packet);
    return out;
}

static void send_to(stm_function to, writer out) {
    if (stm.to[to].phase == ESTABLISHED) link_send(to, out.bytes, length_of(&out));
}

static void send_value(stm_function to, unsigned nid_packet, unsigned width, unsigned value) {
    writer out = message_with(nid_packet);
    put(&out, width, value);
    send_to(to, out);
}

static void report_state(stm_function to) {
    writer out = new_message(STM_NID);
    add_state(&out);
    send_to(to, out);
}

/* ---- States, §8 and §9 ---- */

static void enter(unsigned state) {
    stm.state = state;
    stm.requested = stm.conditional_cs = stm.tripped = stm.braking = false;
    for (int to = 0; to < STM_FUNCTIONS; to++) report_state((stm_function)to); /* §9.3.1.4c */
}

static void take_order(unsigned order) {
    if (!(ALLOWED_IN[order] >> stm.state & 1))
        enter(FA); /* §9.3.1.2, and the order to FA itself */
    else if (order == CCS)
        stm.conditional_cs = true;
    else
        enter(order);
}

static bool has_all(const unsigned *packets) {
    while (*packets && stm.received[*packets]) packets++;
    return !*packets;
}

static unsigned wanted_state(void) {
    if (stm.state == PO && stm.received[5]) return CO; /* §8.2.1.6 */
    if (stm.state == DE && !stm.entry_runs) return CS; /* §8.4.1.3 */
    if (stm.state != CO || !has_all(FUNCTION_DATA)) return 0;
    if (stm.mode == MODE_NL || stm.mode == MODE_SL) return CS; /* §8.3.1.4 */
    if (stm.entry_started && has_all(ETCS_DATA)) return stm.setup.needs_data ? DE : CS; /* §8.3.1.3, §8.3.1.5 */
    return 0;
}

static void request_state(void) {
    unsigned wanted = wanted_state();
    if (!wanted || stm.requested) return;
    send_value(STM_CONTROL, 13, 4, wanted);
    stm.requested = true;
}

/* ---- Connections, §7.1 ---- */

static void locate(stm_function to, unsigned address, unsigned q_addr) {
    if (stm.to[to].phase != UNKNOWN || q_addr > 2) return;
    stm.to[to] = (connection){CLOSED, address, 2 * q_addr, 0, stm.now_ms};
}

void stm_disconnected(stm_function from, bool final) {
    connection *link = &stm.to[from];
    if (link->phase != CHECKING && link->phase != ESTABLISHED) return;
    link->failures = link->phase == CHECKING ? link->failures + 1 : 0;
    link->phase = final ? ENDED : CLOSED;
    /* One cycle more, since its clock stands at the last cycle. */
    link->due_ms = stm.now_ms + (link->failures && link->failures % 2 == 0 ? RETRY_PAUSE_MS + STM_CYCLE_MS : 0);
}

static void hang_up(stm_function to, bool final) {
    link_close(to, final);
    stm_disconnected(to, final);
}

static void keep_connected(stm_function to) {
    connection *link = &stm.to[to];
    if (stm.now_ms < link->due_ms) return;
    if (link->phase == CHECKING) {
        hang_up(to, false);
    } else if (link->phase == CLOSED) {
        writer out = new_message(STM_NID); /* §7.1.2.1 */
        add_packet(&out, 1);
        put(&out, 8, VERSION_X);
        put(&out, 8, VERSION_Y);
        add_state(&out);
        link->phase = CHECKING;
        link->due_ms = stm.now_ms + VERSION_TIMEOUT_MS;
        link_open(to, link->address, link->safety_level);
        link_send(to, out.bytes, length_of(&out));
    }
}

static void check_version(stm_function from, unsigned x) {
    if (x != VERSION_X) { /* §7.1.2.4, §16.2.1.2d */
        hang_up(from, true);
        return;
    }
    stm.to[from].phase = ESTABLISHED;
    if (from == STM_CONTROL && stm.state == PO) {
        stm.received[5] = stm.requested = false;
        send_value(from, 181, 1, stm.setup.needs_data); /* §8.2.1.4 */
    } else {
        report_state(from); /* It may have changed during the check. */
    }
}

/* ---- Specific NTC Data, §10.7 and §10.8. Its one value is the brake group, from 1 to 3. ---- */

static writer data_list(unsigned nid_packet, bool with_brake_group) {
    writer out = message_with(nid_packet);
    put(&out, 1, 0); /* Q_FOLLOWING */
    put(&out, 5, with_brake_group);
    if (with_brake_group) {
        put(&out, 8, NID_BRAKE_GROUP);
        put_text(&out, 6, "Brake group");
        put_text(&out, 5, stm.brake_group);
    }
    return out;
}

static void take_values(reader *in) {
    for (unsigned items = get(in, 5); items--;) {
        unsigned nid_data = get(in, 8), length = get(in, 5), character = 0;
        for (unsigned i = 0; i < length; i++) character = get(in, 8);
        if (nid_data == NID_BRAKE_GROUP && length == 1 && character >= '1' && character <= '3') {
            stm.brake_group[0] = (char)character;
            stm.has_answer = true;
        }
    }
}

/* §10.7.4.5 and §10.7.4.8. STM-179 may not be sent in CO, so the answer waits for the next state. */
static void answer_data_entry(void) {
    bool asks = stm.setup.needs_data && !stm.has_answer;
    if (!stm.owes_answer || stm.state < DE) return;
    writer out = data_list(179, asks);
    if (asks) put(&out, 5, 0); /* No dedicated keyboard. */
    send_to(STM_CONTROL, out);
    stm.owes_answer = false;
}

void stm_invalidate_data(void) {
    stm.brake_group[0] = 0;
    if (stm.setup.needs_data && stm.state >= CS && stm.state != FA) send_value(STM_CONTROL, 181, 1, 1); /* §10.7.3.2 */
}

/* ---- National operation ---- */

void stm_need_test(void) {
    if (stm.test == NO_TEST) stm.test = TEST_WANTED;
}

/* §10.9 */
static void run_test(void) {
    if (stm.test == TEST_WANTED) {
        send_value(STM_CONTROL, 21, 8, NID_TEST);
        stm.test = TEST_REQUESTED;
    } else if (stm.test == TEST_RUNS && stm.now_ms >= stm.test_end_ms) {
        writer out = message_with(23);
        put(&out, 1, 1); /* M_TESTOK */
        put_text(&out, 8, "Antenna checked");
        send_to(STM_CONTROL, out);
        stm.test = NO_TEST;
    }
}

void stm_trip(bool tripped) {
    stm.tripped = tripped && stm.state == DA;
    stm.trip_report_ms = stm.now_ms;
}

static void supervise_trip(void) {
    bool brakes = stm.tripped && stm.mode == MODE_SN; /* §5.3.1.1 */
    if (stm.conditional_cs && (!stm.tripped || stm.mode == MODE_TR)) { /* §9.2.1.2 4b, §9.2.1.3 */
        enter(CS);
        return;
    }
    if (stm.tripped && stm.now_ms >= stm.trip_report_ms) {
        send_to(STM_CONTROL, message_with(18));
        stm.trip_report_ms = stm.now_ms + TRIP_PERIOD_MS;
    }
    if (brakes != stm.braking && stm.mode == MODE_SN && stm.to[STM_BIU].phase == ESTABLISHED) {
        writer out = message_with(128);
        put(&out, 2, brakes ? 1 : 2); /* Apply or release the emergency brake. */
        put(&out, 2, 3); /* Leave the service brake as it is. */
        send_to(STM_BIU, out);
        stm.braking = brakes;
    }
}

void stm_override(void) {
    if (stm.state == DA) send_to(STM_CONTROL, message_with(6)); /* §10.10.2.1 */
}

void stm_fail(void) {
    if (stm.state != FA) enter(FA); /* §9.2.1.2 17 */
}

void stm_limit_speed(unsigned kmh) {
    stm.max_kmh = kmh;
    stm.max_speed_due = true;
}

void stm_limit_system_speed(unsigned kmh, unsigned metres) {
    stm.system_kmh = kmh;
    stm.system_metres = metres;
    stm.system_speed_due = true;
}

/* §8.6.1.2 and §8.6.1.3 */
static void send_speeds(void) {
    if (stm.max_speed_due) send_value(STM_CONTROL, 16, 7, stm.max_kmh / 5);
    if (stm.system_speed_due) {
        writer out = message_with(17);
        put(&out, 7, stm.system_kmh / 5);
        put(&out, 15, stm.system_metres / 10);
        send_to(STM_CONTROL, out);
    }
    stm.max_speed_due = stm.system_speed_due = false;
}

/* ---- Receiving ---- */

static void take_addresses(reader *in) {
    for (int i = 0; i < 6; i++) get(in, 7 + 2); /* Juridical data, four DMI channels and the odometer. */
    for (int to = STM_TIU; to <= STM_BIU; to++) {
        unsigned address = get(in, 7), q_addr = get(in, 2);
        if (!in->overrun) locate((stm_function)to, address, q_addr);
    }
}

static void take_control_packet(unsigned nid_packet, reader *in) {
    switch (nid_packet) {
    case 2:
        take_addresses(in);
        break;
    case 5:
        if (get(in, 3) == 1) get(in, 8); /* Level NTC has a NID_NTC. */
        stm.mode = get(in, 4);
        break;
    case 14:
        take_order(get(in, 4));
        break;
    case 22:
        if (stm.test != TEST_REQUESTED) break;
        stm.test = TEST_RUNS;
        stm.test_end_ms = stm.now_ms + TEST_MS;
        break;
    case 175:
        stm.owes_answer = stm.entry_runs;
        break;
    case 180:
        take_values(in);
        stm.owes_answer = stm.entry_runs;
        break;
    case 182:
        if (stm.state >= CS) send_to(STM_CONTROL, data_list(183, stm.setup.data_view)); /* §10.8.1.3 */
        break;
    case 184:
        stm.entry_runs = get(in, 1);
        stm.entry_started |= stm.entry_runs;
        stm.owes_answer = stm.has_answer = false;
        break;
    }
}

void stm_received(stm_function from, const uint8_t *message, size_t length) {
    reader in = {message, 16, 8 * length, false}, packet;
    unsigned nid_packet;
    if (length < 2 || message[0] != STM_NID || message[1] != length) return;
    while (stm.state != FA && next_packet(&in, &nid_packet, &packet)) {
        if (stm.to[from].phase == CHECKING && nid_packet == 1) {
            check_version(from, get(&packet, 8));
        } else if (stm.to[from].phase == ESTABLISHED) {
            stm.received[nid_packet] = true;
            if (from == STM_CONTROL) take_control_packet(nid_packet, &packet);
        }
    }
}

/* ---- The cycle ---- */

void stm_start(stm_configuration configuration) {
    memset(&stm, 0, sizeof stm);
    stm.state = PO; /* §8.2.1.1 */
    stm.setup = configuration;
    stm.to[STM_CONTROL] = (connection){CLOSED, CONTROL_ADDRESS, 4, 0, BOOT_MS};
}

void stm_cycle(void) {
    stm.now_ms += STM_CYCLE_MS;
    if (stm.state == FA) return; /* §8.8.1.2 */
    for (int to = 0; to < STM_FUNCTIONS; to++) keep_connected((stm_function)to);
    if (stm.state == DA) supervise_trip();
    if (stm.to[STM_CONTROL].phase != ESTABLISHED) return;
    request_state();
    answer_data_entry();
    run_test();
    if (stm.state == HS) send_speeds();
}
