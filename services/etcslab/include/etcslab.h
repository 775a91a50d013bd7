/* etcslab.h: the build protocol of etcslab, format 1, for a device in C or C++.
 *
 * It needs C99, and read, write, dup and dup2 of POSIX. It allocates nothing, and serves one device in one thread.
 * In exactly one source file, define ETCSLAB_IMPLEMENTATION before you include it:
 *
 *     #define ETCSLAB_IMPLEMENTATION
 *     #include "etcslab.h"
 *
 *     static void take(const char *kind, etcslab_json fields) {
 *         if (!strcmp(kind, "StmPower")) powered = etcslab_bool(fields, "on");
 *     }
 *
 *     static void cycle(void) {
 *         etcslab_begin("LinkOpen");
 *         etcslab_put_int("nid_stm", 8);
 *         etcslab_put_text("connection", "control");
 *         etcslab_end();
 *     }
 *
 *     int main(void) {
 *         etcslab_device device = {.name = "our STM", .cycle_us = 50000, .take = take, .cycle = cycle};
 *         return etcslab_serve(&device);
 *     }
 *
 * A mistake, such as a field that is missing or too long for its buffer, ends the program with status 70 and a line on
 * standard error. The lab then gives `error` with that line, so no verdict rests on a value that was misread.
 */
#ifndef ETCSLAB_H
#define ETCSLAB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ETCSLAB_NEVER INT64_MAX

/* A value in the lab's line. It is valid until the function that was given it returns. */
typedef struct {
    const char *at;
} etcslab_json;

/* Any member may be left out. */
typedef struct {
    const char *name; /* Each result holds it. */
    bool reusable; /* `start` makes the device as new, so the lab may keep the process. */
    int64_t cycle_us; /* The first cycle is this long after the start. With 0 there are none. */
    void (*start)(etcslab_json setup); /* It becomes a new device without power. */
    void (*take)(const char *kind, etcslab_json fields); /* An input, at etcslab_now_us(). */
    void (*cycle)(void);
    /* In place of cycle_us: when the next cycle is due, or ETCSLAB_NEVER. It is asked after every other call. */
    int64_t (*next_cycle_us)(void);
} etcslab_device;

/* Serves on standard input and output until the lab closes them, and gives 0. What the program itself prints goes to
 * standard error from then on, so call it before anything is printed. */
int etcslab_serve(const etcslab_device *device);
/* The same on other file descriptors, such as one socket. */
int etcslab_serve_on(const etcslab_device *device, int input, int output);
int64_t etcslab_now_us(void);

/* Reading. `name` is that of a member of `object`. With NULL, `object` itself is read, such as an item of a list. */
bool etcslab_has(etcslab_json object, const char *name); /* It is there, and not null. */
bool etcslab_is(etcslab_json object, const char *name, const char *text);
bool etcslab_bool(etcslab_json object, const char *name);
int64_t etcslab_int(etcslab_json object, const char *name); /* A fraction is cut off. */
double etcslab_number(etcslab_json object, const char *name);
/* These two give the length. The text is UTF-8 and ends in a zero, for which `size` must have room. */
size_t etcslab_text(etcslab_json object, const char *name, char *text, size_t size);
size_t etcslab_bytes(etcslab_json object, const char *name, uint8_t *bytes, size_t size);
etcslab_json etcslab_member(etcslab_json object, const char *name);
size_t etcslab_count(etcslab_json list);
etcslab_json etcslab_item(etcslab_json list, size_t index);

/* Sending, from `take` or `cycle`: begin, a put for each field, end. In a list, `name` is NULL. */
void etcslab_begin(const char *kind);
void etcslab_put_null(const char *name);
void etcslab_put_bool(const char *name, bool value);
void etcslab_put_int(const char *name, int64_t value);
void etcslab_put_text(const char *name, const char *text); /* UTF-8. NULL gives null. */
void etcslab_put_bytes(const char *name, const uint8_t *bytes, size_t length);
void etcslab_begin_list(const char *name);
void etcslab_begin_object(const char *name);
void etcslab_end(void); /* Ends the list, object or output that was begun last. */
/* For an input that cannot be given to the device. The execution is inconclusive. */
void etcslab_refuse(const char *reason);

#ifdef __cplusplus
}
#endif
#endif

#if defined(ETCSLAB_IMPLEMENTATION) && !defined(ETCSLAB_IMPLEMENTED)
#define ETCSLAB_IMPLEMENTED

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef ETCSLAB_LINE_BYTES
#define ETCSLAB_LINE_BYTES (1 << 20) /* The longest line of the protocol. You may define less. */
#endif
#define ETCSLAB_DEPTH 16

static struct {
    const etcslab_device *device;
    int input, output;
    int64_t now_us, cycle_due_us;
    bool has_output;
    char in[ETCSLAB_LINE_BYTES + 1], out[4096];
    size_t in_start, in_end, out_end;
    char closers[ETCSLAB_DEPTH]; /* Of what is begun and not yet ended. */
    size_t depth;
    bool needs_comma;
} etcslab_;

static void etcslab_die_(const char *name, const char *cause) {
    fprintf(stderr, "etcslab.h: %s %s\n", name ? name : "a value", cause);
    exit(70);
}

/* ---- Reading. A line is checked once, so what follows can trust its syntax. ---- */

static const char *etcslab_space_(const char *at) { return at + strspn(at, " \t\r"); }

static bool etcslab_digit_(char c) { return c >= '0' && c <= '9'; }

static int etcslab_hex_(char c) {
    if (etcslab_digit_(c)) return c - '0';
    return (c | 32) >= 'a' && (c | 32) <= 'f' ? (c | 32) - 'a' + 10 : -1;
}

/* The skip functions give the first character after the value, or NULL where it is no JSON. */
static const char *etcslab_skip_text_(const char *at) {
    if (*at++ != '"') return NULL;
    while (*(at += strcspn(at, "\"\\")) == '\\') {
        if (!*++at || !strchr("\"\\/bfnrtu", *at)) return NULL;
        for (int digits = *at++ == 'u' ? 4 : 0; digits; digits--)
            if (etcslab_hex_(*at++) < 0) return NULL;
    }
    return *at ? at + 1 : NULL;
}

static const char *etcslab_skip_digits_(const char *at) {
    return etcslab_digit_(*at) ? at + strspn(at, "0123456789") : NULL;
}

static const char *etcslab_skip_number_(const char *at) {
    at = etcslab_skip_digits_(at + (*at == '-'));
    if (at && *at == '.') at = etcslab_skip_digits_(at + 1);
    if (at && (*at | 32) == 'e') at = etcslab_skip_digits_(at + 1 + (at[1] == '-' || at[1] == '+'));
    return at;
}

static const char *etcslab_skip_(const char *at, int depth) {
    char closer = *at == '{' ? '}' : ']';
    if (*at == '"') return etcslab_skip_text_(at);
    if (!strncmp(at, "true", 4) || !strncmp(at, "null", 4)) return at + 4;
    if (!strncmp(at, "false", 5)) return at + 5;
    if (*at != '{' && *at != '[') return etcslab_skip_number_(at);
    if (depth == ETCSLAB_DEPTH) return NULL;
    if (*etcslab_space_(at + 1) == closer) return etcslab_space_(at + 1) + 1;
    do {
        at = etcslab_space_(at + 1);
        if (closer == '}') {
            if (!(at = etcslab_skip_text_(at)) || *(at = etcslab_space_(at)) != ':') return NULL;
            at = etcslab_space_(at + 1);
        }
        if (!(at = etcslab_skip_(at, depth + 1))) return NULL;
    } while (*(at = etcslab_space_(at)) == ',');
    return *at == closer ? at + 1 : NULL;
}

/* From a key to its value, or from a value to the next key or item. At the last, to the closing bracket. */
static const char *etcslab_next_(const char *at) {
    at = etcslab_space_(etcslab_skip_(at, 0));
    return *at == ',' || *at == ':' ? etcslab_space_(at + 1) : at;
}

static uint32_t etcslab_unit_(const char *at) {
    uint32_t unit = 0;
    for (int i = 0; i < 4; i++) unit = unit << 4 | (uint32_t)etcslab_hex_(at[i]);
    return unit;
}

/* Takes one byte or escape from a text, and gives the length of its UTF-8. */
static size_t etcslab_character_(const char **text, char bytes[4]) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *at = *text;
    if (at[0] != '\\' || at[1] != 'u') {
        bytes[0] = at[0] == '\\' ? meanings[strchr(letters, at[1]) - letters] : at[0];
        *text += at[0] == '\\' ? 2 : 1;
        return 1;
    }
    uint32_t code = etcslab_unit_(at + 2);
    *text = at += 6;
    if (code >> 10 == 0x36 && at[0] == '\\' && at[1] == 'u' && etcslab_unit_(at + 2) >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (etcslab_unit_(at + 2) & 0x3FF));
        *text += 6;
    }
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(length == 1 ? code : (0xF00u >> length & 0xFF) | code);
    return length;
}

static bool etcslab_equals_(const char *at, const char *text) {
    char bytes[4];
    for (at++; *at != '"';)
        for (size_t i = 0, length = etcslab_character_(&at, bytes); i < length; i++)
            if (!*text || *text++ != bytes[i]) return false;
    return !*text;
}

static const char *etcslab_find_(etcslab_json object, const char *name) {
    if (!name) return object.at;
    if (*object.at != '{') etcslab_die_(name, "is looked for in what is no object");
    for (const char *at = etcslab_space_(object.at + 1); *at != '}'; at = etcslab_next_(etcslab_next_(at)))
        if (etcslab_equals_(at, name)) return etcslab_next_(at);
    return NULL;
}

/* `firsts` are the characters with which a value of the wanted type can begin. */
static const char *etcslab_typed_(etcslab_json object, const char *name, const char *firsts, const char *cause) {
    const char *at = etcslab_member(object, name).at;
    if (!strchr(firsts, *at)) etcslab_die_(name, cause);
    return at;
}

etcslab_json etcslab_member(etcslab_json object, const char *name) {
    etcslab_json found = {etcslab_find_(object, name)};
    if (!found.at) etcslab_die_(name, "is not in the lab's line");
    return found;
}

bool etcslab_has(etcslab_json object, const char *name) {
    const char *at = etcslab_find_(object, name);
    return at && *at != 'n';
}

bool etcslab_is(etcslab_json object, const char *name, const char *text) {
    const char *at = etcslab_typed_(object, name, "\"n", "is no text");
    return *at == '"' && etcslab_equals_(at, text);
}

bool etcslab_bool(etcslab_json object, const char *name) {
    return *etcslab_typed_(object, name, "tf", "is neither true nor false") == 't';
}

/* strtod would read the decimal point of the program's locale. So it is given the digits and an exponent. */
double etcslab_number(etcslab_json object, const char *name) {
    const char *at = etcslab_typed_(object, name, "-0123456789", "is no number");
    char digits[96];
    size_t length = 0;
    long decimals = 0, exponent = 0;
    for (bool is_fraction = false; etcslab_digit_(*at) || *at == '.' || *at == '-'; at++) {
        if (length == 64) etcslab_die_(name, "has too many digits");
        if (*at != '.') digits[length++] = *at;
        decimals += is_fraction;
        is_fraction = is_fraction || *at == '.';
    }
    if ((*at | 32) == 'e') exponent = strtol(at + 1, NULL, 10);
    if (exponent < -9999 || exponent > 9999) etcslab_die_(name, "is out of range");
    snprintf(digits + length, sizeof digits - length, "e%ld", exponent - decimals);
    return strtod(digits, NULL);
}

int64_t etcslab_int(etcslab_json object, const char *name) {
    const char *at = etcslab_typed_(object, name, "-0123456789", "is no number");
    char *end;
    errno = 0;
    long long whole = strtoll(at, &end, 10);
    if (*end != '.' && (*end | 32) != 'e' && !errno) return whole;
    double number = etcslab_number(object, name);
    if (!(number > -9.2e18 && number < 9.2e18)) etcslab_die_(name, "is out of range");
    return (int64_t)number;
}

size_t etcslab_text(etcslab_json object, const char *name, char *text, size_t size) {
    const char *at = etcslab_typed_(object, name, "\"", "is no text") + 1;
    size_t length = 0;
    char bytes[4];
    for (;;) {
        size_t more = *at == '"' ? 0 : etcslab_character_(&at, bytes);
        if (size - length <= more) etcslab_die_(name, "is too long for its buffer");
        if (!more) break;
        memcpy(text + length, bytes, more);
        length += more;
    }
    text[length] = 0;
    return length;
}

size_t etcslab_bytes(etcslab_json object, const char *name, uint8_t *bytes, size_t size) {
    size_t length = 0;
    for (const char *at = etcslab_typed_(object, name, "\"", "is no text") + 1; *at != '"'; at += 2) {
        if (etcslab_hex_(at[0]) < 0 || etcslab_hex_(at[1]) < 0) etcslab_die_(name, "is not bytes in hex");
        if (length == size) etcslab_die_(name, "is too long for its buffer");
        bytes[length++] = (uint8_t)(etcslab_hex_(at[0]) << 4 | etcslab_hex_(at[1]));
    }
    return length;
}

static const char *etcslab_first_(etcslab_json list) {
    return etcslab_space_(etcslab_typed_(list, NULL, "[", "is no list") + 1);
}

size_t etcslab_count(etcslab_json list) {
    size_t count = 0;
    for (const char *at = etcslab_first_(list); *at != ']'; at = etcslab_next_(at)) count++;
    return count;
}

etcslab_json etcslab_item(etcslab_json list, size_t index) {
    etcslab_json item = {etcslab_first_(list)};
    for (; index && *item.at != ']'; index--) item.at = etcslab_next_(item.at);
    if (*item.at == ']') etcslab_die_("an item", "is asked for beyond the end of its list");
    return item;
}

/* ---- Sending ---- */

static void etcslab_flush_(void) {
    for (size_t done = 0; done < etcslab_.out_end;) {
        ssize_t count = write(etcslab_.output, etcslab_.out + done, etcslab_.out_end - done);
        if (count < 0 && errno != EINTR) etcslab_die_("the connection", "cannot be written");
        if (count > 0) done += (size_t)count;
    }
    etcslab_.out_end = 0;
}

static void etcslab_byte_(char byte) {
    if (etcslab_.out_end == sizeof etcslab_.out) etcslab_flush_();
    etcslab_.out[etcslab_.out_end++] = byte;
}

static void etcslab_raw_(const char *text) {
    while (*text) etcslab_byte_(*text++);
}

static void etcslab_hex_byte_(unsigned byte) {
    etcslab_byte_("0123456789abcdef"[byte >> 4]);
    etcslab_byte_("0123456789abcdef"[byte & 15]);
}

static void etcslab_quoted_(const char *text) {
    etcslab_byte_('"');
    for (; *text; text++) {
        if ((unsigned char)*text < 0x20 || *text == '"' || *text == '\\') {
            etcslab_raw_("\\u00");
            etcslab_hex_byte_((unsigned char)*text);
        } else {
            etcslab_byte_(*text);
        }
    }
    etcslab_byte_('"');
}

static void etcslab_key_(const char *name) {
    if (!etcslab_.depth) etcslab_die_(name, "is put outside etcslab_begin and etcslab_end");
    if (!name == (etcslab_.closers[etcslab_.depth - 1] == '}'))
        etcslab_die_(name, name ? "is a name, and an item of a list has none" : "in an object needs a name");
    if (etcslab_.needs_comma) etcslab_byte_(',');
    etcslab_.needs_comma = true;
    if (name) {
        etcslab_quoted_(name);
        etcslab_byte_(':');
    }
}

static void etcslab_open_(char opener, char closer) {
    if (etcslab_.depth == ETCSLAB_DEPTH) etcslab_die_("an output", "is nested too deeply");
    etcslab_byte_(opener);
    etcslab_.closers[etcslab_.depth++] = closer;
    etcslab_.needs_comma = false;
}

static void etcslab_close_(void) {
    etcslab_byte_(etcslab_.closers[--etcslab_.depth]);
    etcslab_.needs_comma = true;
    if (!etcslab_.depth) etcslab_byte_('\n');
}

static void etcslab_open_line_(void) {
    if (!etcslab_.device) etcslab_die_("an output", "is sent outside etcslab_serve");
    if (etcslab_.depth) etcslab_die_("an output", "lacks its etcslab_end");
    etcslab_open_('{', '}');
}

void etcslab_put_null(const char *name) {
    etcslab_key_(name);
    etcslab_raw_("null");
}

void etcslab_put_bool(const char *name, bool value) {
    etcslab_key_(name);
    etcslab_raw_(value ? "true" : "false");
}

void etcslab_put_int(const char *name, int64_t value) {
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    etcslab_key_(name);
    etcslab_raw_(digits);
}

void etcslab_put_text(const char *name, const char *text) {
    etcslab_key_(name);
    if (text) etcslab_quoted_(text);
    else etcslab_raw_("null");
}

void etcslab_put_bytes(const char *name, const uint8_t *bytes, size_t length) {
    etcslab_key_(name);
    etcslab_byte_('"');
    while (length--) etcslab_hex_byte_(*bytes++);
    etcslab_byte_('"');
}

void etcslab_begin_list(const char *name) {
    etcslab_key_(name);
    etcslab_open_('[', ']');
}

void etcslab_begin_object(const char *name) {
    etcslab_key_(name);
    etcslab_open_('{', '}');
}

void etcslab_begin(const char *kind) {
    etcslab_open_line_();
    etcslab_put_text("kind", kind);
    etcslab_begin_object("fields");
    etcslab_.has_output = true;
}

void etcslab_end(void) {
    if (!etcslab_.depth) etcslab_die_("etcslab_end", "has nothing to end");
    etcslab_close_();
    if (etcslab_.depth == 1) etcslab_close_(); /* That was `fields`. */
}

void etcslab_refuse(const char *reason) {
    etcslab_open_line_();
    etcslab_put_text("refused", reason);
    etcslab_close_();
    etcslab_.has_output = true;
}

/* ---- The protocol ---- */

int64_t etcslab_now_us(void) { return etcslab_.now_us; }

/* NULL at the end of the input. */
static char *etcslab_read_line_(void) {
    for (;;) {
        char *line = etcslab_.in + etcslab_.in_start;
        size_t held = etcslab_.in_end - etcslab_.in_start;
        char *end = (char *)memchr(line, '\n', held);
        if (end) {
            *end = 0;
            etcslab_.in_start += (size_t)(end - line) + 1;
            return line;
        }
        if (held == sizeof etcslab_.in) etcslab_die_("a line", "is longer than ETCSLAB_LINE_BYTES");
        memmove(etcslab_.in, line, held);
        etcslab_.in_start = 0;
        etcslab_flush_();
        ssize_t count = read(etcslab_.input, etcslab_.in + held, sizeof etcslab_.in - held);
        if (!count || (count < 0 && errno == ECONNRESET)) return NULL;
        if (count < 0 && errno != EINTR) etcslab_die_("the connection", "cannot be read");
        etcslab_.in_end = held + (count > 0 ? (size_t)count : 0);
    }
}

static void etcslab_plan_cycle_(void) {
    int64_t cycle_us = etcslab_.device->cycle_us, now_us = etcslab_.now_us;
    etcslab_.cycle_due_us = cycle_us > 0 && now_us < ETCSLAB_NEVER - cycle_us ? now_us + cycle_us : ETCSLAB_NEVER;
}

static int64_t etcslab_due_us_(void) {
    const etcslab_device *device = etcslab_.device;
    int64_t due_us = device->next_cycle_us ? device->next_cycle_us() : etcslab_.cycle_due_us;
    if (!device->cycle) return ETCSLAB_NEVER;
    return due_us < etcslab_.now_us ? etcslab_.now_us : due_us;
}

static void etcslab_run_until_(int64_t until_us) {
    int64_t due_us = etcslab_due_us_();
    /* An instant that has an output is the last, and is finished. */
    while (due_us <= (etcslab_.has_output ? etcslab_.now_us : until_us) && due_us != ETCSLAB_NEVER) {
        etcslab_.now_us = due_us;
        etcslab_plan_cycle_();
        etcslab_.device->cycle();
        due_us = etcslab_due_us_();
    }
    if (!etcslab_.has_output) etcslab_.now_us = until_us;
    etcslab_.has_output = false;
    etcslab_open_line_();
    etcslab_put_int("reached_us", etcslab_.now_us);
    if (due_us == ETCSLAB_NEVER) etcslab_put_null("next_us");
    else etcslab_put_int("next_us", due_us);
    etcslab_close_();
}

static void etcslab_take_line_(etcslab_json line) {
    const etcslab_device *device = etcslab_.device;
    if (etcslab_has(line, "run_until_us")) {
        etcslab_run_until_(etcslab_int(line, "run_until_us"));
    } else if (etcslab_has(line, "kind")) {
        char kind[64];
        etcslab_text(line, "kind", kind, sizeof kind);
        if (device->take) device->take(kind, etcslab_member(line, "fields"));
    } else if (etcslab_has(line, "start")) {
        etcslab_.now_us = etcslab_int(line, "now_us");
        etcslab_plan_cycle_();
        if (device->start) device->start(line);
    } else if (etcslab_has(line, "hello")) {
        etcslab_open_line_();
        etcslab_put_text("hello", "build");
        etcslab_put_int("format", 1);
        if (device->name) etcslab_put_text("name", device->name);
        etcslab_put_bool("reusable", device->reusable);
        etcslab_close_();
    }
}

int etcslab_serve_on(const etcslab_device *device, int input, int output) {
    etcslab_.device = device;
    etcslab_.input = input;
    etcslab_.output = output;
    etcslab_.in_start = etcslab_.in_end = etcslab_.out_end = 0;
    etcslab_.cycle_due_us = ETCSLAB_NEVER;
    etcslab_.has_output = false;
    for (const char *text; (text = etcslab_read_line_());) {
        etcslab_json line = {etcslab_space_(text)};
        const char *end = *line.at == '{' ? etcslab_skip_(line.at, 0) : NULL;
        if (!end || *etcslab_space_(end)) etcslab_die_("a line", "is no JSON object");
        etcslab_take_line_(line);
    }
    etcslab_.device = NULL;
    return 0;
}

int etcslab_serve(const etcslab_device *device) {
    /* A stray printf must not break the protocol, and a crash must not lose its lines. */
    int output = dup(STDOUT_FILENO);
    if (output < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) etcslab_die_("standard output", "cannot be kept");
    fflush(stdout);
    setvbuf(stdout, NULL, _IONBF, 0);
    return etcslab_serve_on(device, STDIN_FILENO, output);
}

#endif
