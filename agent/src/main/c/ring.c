// A bounded queue of records from any number of threads to one reader. A thread claims its words
// by moving the head, and publishes them by writing the first, which is zero until then.
#include <sched.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "hitcurve.h"

enum { WORDS = 1 << 20, CACHE_LINE = 64 };

// In the head, so that no thread can claim words once the ring is closed.
static const uint64_t CLOSED = 1ull << 63;
// The reader may be waiting for a collection that this very thread holds up.
static const uint64_t PATIENCE_NANOS = 1000000000;

static _Alignas(CACHE_LINE) uint64_t head = CLOSED;
static _Alignas(CACHE_LINE) uint64_t tail;
static _Alignas(CACHE_LINE) bool is_open;
static uint64_t *ring;
static uint64_t lost;
// The process whose threads wait for room. The child of a fork has no reader to wait for.
static pid_t waiting_process;
static uint64_t stuck_at = UINT64_MAX;

static uint64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000ull + time.tv_nsec;
}

bool ring_open(bool waits) {
  if (!ring) {
    void *memory = mmap(NULL, WORDS * sizeof *ring, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) return false;
    ring = memory;
  }
  waiting_process = waits ? getpid() : 0;
  __atomic_store_n(&lost, 0, __ATOMIC_RELAXED);
  __atomic_fetch_and(&head, ~CLOSED, __ATOMIC_SEQ_CST);
  __atomic_store_n(&is_open, true, __ATOMIC_RELEASE);
  return true;
}

// Gives the memory back but keeps its addresses, and only if no thread is still writing there.
void ring_close(void) {
  __atomic_store_n(&is_open, false, __ATOMIC_RELEASE);
  uint64_t end = __atomic_fetch_or(&head, CLOSED, __ATOMIC_SEQ_CST) & ~CLOSED;
  uint64_t rest[1024];
  while (ring_take(rest, sizeof rest / sizeof *rest) > 0) {
  }
  if (tail == end) madvise(ring, WORDS * sizeof *ring, MADV_DONTNEED);
}

bool ring_is_open(void) { return __atomic_load_n(&is_open, __ATOMIC_ACQUIRE); }

void ring_lose(void) { __atomic_fetch_add(&lost, 1, __ATOMIC_RELAXED); }

uint64_t ring_lost(void) { return __atomic_load_n(&lost, __ATOMIC_RELAXED); }

// Only with overflow=block. After one wait in vain none waits until the reader has moved.
static bool await_reader(uint64_t full_at) {
  if (!waiting_process || waiting_process != getpid()) return false;
  uint64_t start = now();
  while (__atomic_load_n(&tail, __ATOMIC_ACQUIRE) == full_at && ring_is_open()) {
    if (__atomic_load_n(&stuck_at, __ATOMIC_RELAXED) == full_at) return false;
    if (now() - start > PATIENCE_NANOS) __atomic_store_n(&stuck_at, full_at, __ATOMIC_RELAXED);
    sched_yield();
  }
  return ring_is_open();
}

// The first two words are left for the header and the time. Returns whether there was room.
bool ring_put(uint64_t header, uint64_t *words, size_t count) {
  uint64_t at;
  for (;;) {
    uint64_t taken = __atomic_load_n(&tail, __ATOMIC_ACQUIRE);
    at = __atomic_load_n(&head, __ATOMIC_RELAXED);
    if (at & CLOSED) return false;
    if (at + count - taken <= WORDS) {
      if (__atomic_compare_exchange_n(&head, &at, at + count, true, __ATOMIC_ACQ_REL,
                                      __ATOMIC_RELAXED)) {
        break;
      }
    } else if (!await_reader(taken) && __atomic_load_n(&tail, __ATOMIC_ACQUIRE) == taken) {
      ring_lose();
      return false;
    }
  }
  words[1] = now();
  for (size_t i = 1; i < count; i++) ring[(at + i) % WORDS] = words[i];
  __atomic_store_n(&ring[at % WORDS], header | count << 4, __ATOMIC_RELEASE);
  return true;
}

// Moves whole records out, and returns the number of their words.
size_t ring_take(uint64_t *words, size_t most) {
  size_t taken = 0;
  for (;;) {
    uint64_t header = __atomic_load_n(&ring[(tail + taken) % WORDS], __ATOMIC_ACQUIRE);
    size_t end = taken + (header >> 4 & 0xfff);
    if (header == 0 || end > most) break;
    for (; taken < end; taken++) {
      words[taken] = ring[(tail + taken) % WORDS];
      ring[(tail + taken) % WORDS] = 0;
    }
  }
  __atomic_store_n(&tail, tail + taken, __ATOMIC_RELEASE);
  return taken;
}
