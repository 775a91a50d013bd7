/* A model of a PROFIBUS board behind the binary interface of PAPI. Its bus is a loopback connection with
 * the framing of the tcp driver. papi_board.py builds it, and steers it through a mapped file. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { FMB = 5, FMB_USER = 8, FDLIF = 13, FDLIF_USER = 14 };
enum { REQUEST, CONFIRMATION, INDICATION };
enum { SDA = 0, SDN = 1, ACTIVATE = 7 };
enum { EVENT = 19, EXIT = 21, SET_BUS = 22, READ_BUS = 24, LIVE_LIST = 26, CONFIGURE = 27, EXCEPTION = 28 };
enum { RR = 2, RS = 3, LS = 0x10, NA = 0x11, NO = 0x13, LR = 0x14, IV = 0x15 };
enum { BAD_LAYER = 12, BAD_SERVICE = 13, BAD_PRIMITIVE = 14, TOO_SMALL = 15, ABSENT = 28, NOT_OPEN = 33 };
enum { STATE_CONFLICT = 0x0301, ILLEGAL_PARAMETER = 0x0304 };
enum { SD1 = 0x10, SD2 = 0x68, SD3 = 0xA2, SD4 = 0xDC, SC = 0xE5, END = 0x16 };
enum { EVERYONE = 127, NO_STATION = 7, BOTH_ROLES = 0x20, QUEUE = 1024 };

struct descriptor {
    uint16_t reference;
    uint8_t layer, service, primitive;
    int8_t invoke_id;
    int16_t result;
};
struct configuration {
    uint8_t fms, dp, fdlif, sm7;
    uint16_t event_receiver, buffer_bytes;
    uint16_t vfd[3], crl[8], dp_limits[5];
    uint8_t send_credits, srd_credits, receive_credits, responder_saps;
    uint16_t sm7_limits;
};
struct bus {
    uint8_t address, segment, baud_code, redundancy;
    uint16_t slot, min_delay, max_delay;
    uint8_t quiet, setup;
    uint32_t rotation;
    uint8_t gap, master, highest, retries;
};
struct sap {
    uint8_t number, longest_out, longest_in, from_sap, from_station, sda, sdn, srd, csrd, mode, credits, pad;
};
struct transfer {
    uint8_t source_sap, destination_sap, remote, priority, status, length, data[];
};

/* The same words as Panel in papi_board.py, which explains them. */
static volatile struct {
    int32_t port, absent, error, system_error, frozen, stalled, refusal, event, exception;
    int32_t refused_service, keeps_address, truncates, busy, busy_requests;
    int32_t joined, running, address, baud_code, slot, min_delay, max_delay, quiet, setup, rotation;
    int32_t gap, master, highest, retries;
} *panel;

static struct {
    int link, configured, credits_given;
    struct configuration configuration;
    struct bus bus;
    struct sap saps[64];
    int held[64];
    uint8_t heard[128], line[512];
    size_t line_bytes;
    int8_t unanswered[256];
    int unanswered_count, sending;
    struct message {
        struct descriptor descriptor;
        uint16_t length;
        uint8_t block[256];
    } queue[QUEUE];
    unsigned first, next;
    int64_t next_attempt_ms;
} board;

static void post(int layer, int service, int primitive, int id, int failed, const void *block, int length) {
    struct message *message = &board.queue[board.next++ % QUEUE];
    message->descriptor = (struct descriptor){0, layer, service, primitive, id, failed};
    message->length = length;
    memcpy(message->block, block, length);
}

static void confirm_fdlif(int service, int id, uint8_t result) {
    uint8_t error[4] = {result};
    post(FDLIF_USER, service, CONFIRMATION, id, result != 0, error, result ? sizeof error : 0);
}

static void confirm_fmb(int service, int id, uint16_t code) {
    uint16_t error[19] = {code};
    post(FMB_USER, service, CONFIRMATION, id, code != 0, error, code ? sizeof error : 0);
}

static void settle_oldest(uint8_t result) {
    if (!board.unanswered_count) return;
    confirm_fdlif(SDA, board.unanswered[0], result);
    memmove(board.unanswered, board.unanswered + 1, --board.unanswered_count);
}

/* Without a peer the bus is empty, as with a pulled cable. */
static void leave_bus(void) {
    if (board.link >= 0) close(board.link);
    board.link = -1;
    board.line_bytes = panel->joined = 0;
    memset(board.heard, 0, sizeof board.heard);
    while (board.unanswered_count) settle_oldest(NA);
}

static void join_bus(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int64_t now_ms = now.tv_sec * 1000LL + now.tv_nsec / 1000000;
    if (board.link >= 0 || !panel->running || !panel->port || now_ms < board.next_attempt_ms) return;
    board.next_attempt_ms = now_ms + 10;
    struct sockaddr_in peer = {.sin_family = AF_INET, .sin_port = htons(panel->port)};
    peer.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    int on = 1;
    board.link = socket(AF_INET, SOCK_STREAM, 0);
    fcntl(board.link, F_SETFD, FD_CLOEXEC);
    setsockopt(board.link, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (connect(board.link, (struct sockaddr *)&peer, sizeof peer)) leave_bus();
    else panel->joined = 1;
}

static void put_on_line(const uint8_t *bytes, size_t length) {
    if (board.link >= 0) send(board.link, bytes, length, MSG_NOSIGNAL);
}

/* The body runs from the destination address to the end of the data. */
static void put_frame(const uint8_t *body, size_t length) {
    uint8_t frame[256] = {length == 3 ? SD1 : length == 11 ? SD3 : SD2, length, length, SD2}, sum = 0;
    size_t at = frame[0] == SD2 ? 4 : 1;
    for (size_t i = 0; i < length; i++) sum += frame[at++] = body[i];
    frame[at++] = sum;
    frame[at++] = END;
    put_on_line(frame, at);
}

/* Returns the function of the response. */
static int deliver(const uint8_t *body, size_t length, int service) {
    int to = body[0] & 0x7F;
    if (to != board.bus.address && to != EVERYONE) return NO_STATION;
    if (!(body[0] & body[1] & 0x80) || length < 5 || body[3] > 63) return RS;
    const struct sap *sap = &board.saps[body[3]];
    if (!sap->credits || (service == SDA ? sap->sda : sap->sdn) != BOTH_ROLES) return RS;
    if (sap->from_sap != 0xFF || sap->from_station != 0xFF) return RS;
    if (board.held[sap->number] == sap->credits || length - 5 > sap->longest_in) return RR;
    uint8_t block[256] = {body[4], body[3], body[1] & 0x7F, 0, 0, length - 5};
    memcpy(block + 6, body + 5, length - 5);
    board.held[sap->number]++;
    post(FDLIF_USER, service, INDICATION, 0, 0, block, length + 1);
    return 0;
}

static void hear(const uint8_t *body, size_t length) {
    int function = body[2] & 0x0F, from = body[1] & 0x7F;
    if (!(body[2] & 0x40)) {
        settle_oldest(function == NO_STATION ? NA : function);
        return;
    }
    board.heard[from] = 1;
    if (function == 4 || function == 6) {
        deliver(body, length, SDN);
        return;
    }
    int answer = function == 3 || function == 5 ? deliver(body, length, SDA) : RS;
    if (answer) put_frame((uint8_t[]){from, body[0] & 0x7F, answer}, 3);
    else put_on_line((uint8_t[]){SC}, 1);
}

/* Takes at most one frame, and tells whether there was one. */
static int listen_to_bus(void) {
    join_bus();
    if (board.link < 0) return 0;
    uint8_t *line = board.line;
    size_t room = sizeof board.line - board.line_bytes;
    ssize_t got = recv(board.link, line + board.line_bytes, room, MSG_DONTWAIT);
    int ended = room && (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR));
    if (got > 0) board.line_bytes += got;
    static const uint8_t fixed[256] = {[SC] = 1, [SD4] = 3, [SD1] = 6, [SD3] = 14};
    size_t length = fixed[line[0]] ? fixed[line[0]] : line[1] + 6;
    if (board.line_bytes < length) {
        if (ended) leave_bus();
        return 0;
    }
    size_t head = line[0] == SD2 ? 4 : 1;
    if (line[0] == SC) settle_oldest(0);
    else if (line[0] != SD4) hear(line + head, length - head - 2);
    memmove(line, line + length, board.line_bytes -= length);
    return 1;
}

static void send_telegram(int service, int id, const struct transfer *request) {
    const struct sap *sap = &board.saps[request->source_sap & 63];
    uint8_t result = panel->refusal;
    if (board.sending++ >= board.configuration.send_credits) result = LR;
    else if (!sap->credits || (service == SDA ? sap->sda : sap->sdn) != BOTH_ROLES) result = LS;
    else if (request->length > sap->longest_out) result = IV;
    else if (service == SDA && request->remote == EVERYONE) result = IV;
    else if (!result && service == SDA && board.link < 0) result = NA;
    if (!result) {
        uint8_t body[256] = {request->remote | 0x80, board.bus.address | 0x80,
                             (service == SDA ? 0x63 : 0x44) + 2 * request->priority,
                             request->destination_sap, request->source_sap};
        memcpy(body + 5, request->data, request->length);
        put_frame(body, request->length + 5);
    }
    if (result || service == SDN) confirm_fdlif(service, id, result);
    else board.unanswered[board.unanswered_count++] = id;
}

static uint8_t activate(const struct sap *sap) {
    if (sap->number > 63 || !sap->credits) return IV;
    if (!panel->running || !board.configuration.fdlif || board.saps[sap->number].credits) return NO;
    if (board.credits_given + sap->credits > board.configuration.receive_credits) return LR;
    board.credits_given += sap->credits;
    board.saps[sap->number] = *sap;
    return 0;
}

static uint16_t set_bus(const struct bus *bus) {
    if (!board.configured) return STATE_CONFLICT;
    if (bus->address > bus->highest || bus->segment != 0xFF) return ILLEGAL_PARAMETER;
    board.bus = *bus;
    if (panel->keeps_address) board.bus.address = panel->keeps_address;
    panel->address = board.bus.address, panel->baud_code = bus->baud_code, panel->slot = bus->slot;
    panel->min_delay = bus->min_delay, panel->max_delay = bus->max_delay, panel->quiet = bus->quiet;
    panel->setup = bus->setup, panel->rotation = bus->rotation, panel->gap = bus->gap;
    panel->master = bus->master, panel->highest = bus->highest, panel->retries = bus->retries;
    panel->running = 1;
    join_bus();
    return 0;
}

static int manage(int service, int id, const void *data) {
    uint8_t block[256] = {0};
    if (service == panel->refused_service) {
        confirm_fmb(service, id, STATE_CONFLICT);
    } else if (service == CONFIGURE) {
        memcpy(&board.configuration, data, sizeof board.configuration);
        confirm_fmb(service, id, board.configured++ ? STATE_CONFLICT : 0);
    } else if (service == SET_BUS) {
        confirm_fmb(service, id, set_bus(data));
    } else if (service == READ_BUS) {
        memcpy(block, &board.bus, sizeof board.bus);
        post(FMB_USER, service, CONFIRMATION, id, 0, block, sizeof board.bus + 204);
    } else if (service == LIVE_LIST) {
        for (int station = 0; station < EVERYONE; station++) {
            if (!board.heard[station] && station != board.bus.address) continue;
            block[2 + 2 * block[1]] = station;
            block[3 + 2 * block[1]++] = 3;
        }
        post(FMB_USER, service, CONFIRMATION, id, 0, block, 2 + 2 * block[1]);
    } else if (service == EXIT) {
        panel->running = 0;
        leave_bus();
        confirm_fmb(service, id, 0);
    } else {
        return BAD_SERVICE;
    }
    return 0;
}

static int16_t trouble(void) {
    if (!panel) return NOT_OPEN;
    int system_error = panel->system_error;
    return system_error ? (errno = system_error) : panel->error;
}

int16_t profi_end(void) {
    if (!panel) return 0;
    leave_bus();
    munmap((void *)panel, sizeof *panel);
    panel = NULL;
    return 0;
}

int16_t profi_init(uint8_t number, uint32_t read_timeout_ms, uint32_t write_timeout_ms) {
    (void)read_timeout_ms, (void)write_timeout_ms;
    if (panel) return 0;
    Dl_info self;
    char path[4096];
    dladdr(&board, &self);
    snprintf(path, sizeof path, "%s.panel", self.dli_fname);
    int file = open(path, O_RDWR);
    void *mapped = mmap(NULL, sizeof *panel, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (mapped == MAP_FAILED) return ABSENT;
    panel = mapped;
    memset(&board, 0, sizeof board);
    board.link = -1;
    panel->running = 0;
    if (!number && !panel->absent) return 0;
    profi_end();
    return ABSENT;
}

int16_t profi_snd_req_res(struct descriptor *request, void *data, uint8_t unused) {
    (void)unused;
    int16_t code = trouble();
    if (code || panel->frozen) return code;
    if (panel->busy_requests) return panel->busy_requests--, panel->busy;
    if (request->primitive != REQUEST) return BAD_PRIMITIVE;
    if (request->layer == FMB) return manage(request->service, request->invoke_id, data);
    if (request->layer != FDLIF) return BAD_LAYER;
    if (request->service == SDA || request->service == SDN) {
        send_telegram(request->service, request->invoke_id, data);
    } else if (request->service == ACTIVATE) {
        confirm_fdlif(ACTIVATE, request->invoke_id, panel->refused_service == ACTIVATE ? NO : activate(data));
    } else {
        return BAD_SERVICE;
    }
    return 0;
}

int16_t profi_rcv_con_ind(struct descriptor *descriptor, void *data, uint16_t *length) {
    int16_t code = trouble();
    if (code || panel->frozen) return code;
    if (panel->event) {
        post(board.configuration.event_receiver, EVENT, INDICATION, 0, 0, &(uint16_t){panel->event}, 2);
        panel->event = 0;
    }
    if (panel->exception) {
        post(FMB_USER, EXCEPTION, INDICATION, 0, 0, (uint8_t[6]){panel->exception}, 6);
        panel->exception = 0;
    }
    /* TCP has no bit rate, so the bus waits for the host unless a test stalls the host. */
    while ((panel->stalled || board.first == board.next) && listen_to_bus()) continue;
    if (panel->stalled || board.first == board.next) return *length = 0;
    const struct message *message = &board.queue[board.first % QUEUE];
    if (message->length > *length) return TOO_SMALL;
    board.first++;
    *descriptor = message->descriptor;
    *length = message->length - (message->length && panel->truncates);
    memcpy(data, message->block, *length);
    if (descriptor->layer == FDLIF_USER && descriptor->service <= SDN) {
        if (descriptor->primitive == INDICATION) board.held[message->block[1]]--;
        else board.sending--;
    }
    return 1;
}
