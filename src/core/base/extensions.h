/* Everything beyond ISO C11, each behind a name that has a portable fallback. POLYASM_PORTABLE
 * selects the fallbacks whatever the compiler. */
#ifndef CORE_BASE_EXTENSIONS_H
#define CORE_BASE_EXTENSIONS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#if defined(__GNUC__) && !defined(POLYASM_PORTABLE)
#define USE_EXTENSIONS 1
#else
#define USE_EXTENSIONS 0
#endif

#if USE_EXTENSIONS
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define COLD __attribute__((cold, noinline))
/* Keeps a branch from becoming a conditional move, which the processor cannot predict. */
#define KEEP_BRANCH() __asm__ volatile("")
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a label cannot stand in parentheses. */
#define LABEL_ADDRESS(label) (__extension__ && label)
#define GOTO_ADDRESS(address) __extension__({ goto *(address); })
#else
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define COLD
#define KEEP_BRANCH() ((void)0)
#endif

#if USE_EXTENSIONS && defined(__MINGW32__)
#define PRINTF_LIKE(pattern, first) __attribute__((format(gnu_printf, pattern, first)))
#elif USE_EXTENSIONS
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#else
#define PRINTF_LIKE(pattern, first)
#endif

/* A function of the page's JavaScript, and one for it. */
#ifdef __wasm__
#define WASM_IMPORT(name) __attribute__((import_module("page"), import_name(name)))
#define WASM_EXPORT(name) __attribute__((export_name(name)))
#else
#define WASM_IMPORT(name)
#define WASM_EXPORT(name)
#endif

/* How many bytes `stream` can give without waiting, or 0 if that is unknown. */
static inline size_t stream_bytes_ready(const FILE *stream) {
#if USE_EXTENSIONS && defined(__GLIBC__) && !defined(__UCLIBC__)
    return (size_t)(stream->_IO_read_end - stream->_IO_read_ptr);
#else
    (void)stream;
    return 0;
#endif
}

/* Each of these three returns true if the result does not fit, and else stores it. */
static ALWAYS_INLINE bool add_overflows(int64_t left, int64_t right, int64_t *result) {
#if USE_EXTENSIONS
    return __builtin_add_overflow(left, right, result);
#else
    const bool overflows = right > 0 ? left > INT64_MAX - right : left < INT64_MIN - right;
    *result = overflows ? 0 : left + right;
    return overflows;
#endif
}

static ALWAYS_INLINE bool subtract_overflows(int64_t left, int64_t right, int64_t *result) {
#if USE_EXTENSIONS
    return __builtin_sub_overflow(left, right, result);
#else
    const bool overflows = right < 0 ? left > INT64_MAX + right : left < INT64_MIN + right;
    *result = overflows ? 0 : left - right;
    return overflows;
#endif
}

static ALWAYS_INLINE bool multiply_overflows(int64_t left, int64_t right, int64_t *result) {
#if USE_EXTENSIONS
    return __builtin_mul_overflow(left, right, result);
#else
    bool overflows = false;
    if (left > INT32_MAX || left < INT32_MIN || right > INT32_MAX || right < INT32_MIN) {
        if (left > 0) {
            overflows = right > 0 ? left > INT64_MAX / right : right < INT64_MIN / left;
        } else if (left < 0) {
            overflows = right > 0 ? left < INT64_MIN / right : right < INT64_MAX / left;
        }
    }
    *result = overflows ? 0 : left * right;
    return overflows;
#endif
}

/* The same three, for 32 bits. */
#if USE_EXTENSIONS
#define NARROW_ADD_OVERFLOWS __builtin_add_overflow
#define NARROW_SUBTRACT_OVERFLOWS __builtin_sub_overflow
#define NARROW_MULTIPLY_OVERFLOWS __builtin_mul_overflow
#else
#define NARROW_ADD_OVERFLOWS(left, right, result) \
    narrowing_overflows((int64_t)(left) + (right), result)
#define NARROW_SUBTRACT_OVERFLOWS(left, right, result) \
    narrowing_overflows((int64_t)(left) - (right), result)
#define NARROW_MULTIPLY_OVERFLOWS(left, right, result) \
    narrowing_overflows((int64_t)(left) * (right), result)
#endif

static ALWAYS_INLINE bool narrowing_overflows(int64_t value, int32_t *result) {
    const bool overflows = value < INT32_MIN || value > INT32_MAX;
    *result = overflows ? 0 : (int32_t)value;
    return overflows;
}

/* `value` must not be zero. */
static ALWAYS_INLINE uint32_t trailing_zero_bits(uint64_t value) {
#if USE_EXTENSIONS
    return (uint32_t)__builtin_ctzll(value);
#else
    uint32_t count = 0;
    for (; (value & 1) == 0; value >>= 1) {
        count++;
    }
    return count;
#endif
}

#endif
