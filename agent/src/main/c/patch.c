// Points the loaded libraries' imports of libc's file functions at the hooks, and back. The JDK's
// libraries are left alone: their I/O is recorded in Java.
#include <dlfcn.h>
#include <link.h>
#include <linux/futex.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "hitcurve.h"

#if defined(__x86_64__)
enum { CALL = R_X86_64_JUMP_SLOT, ADDRESS = R_X86_64_GLOB_DAT, DATA = R_X86_64_64 };
#else
enum { CALL = R_AARCH64_JUMP_SLOT, ADDRESS = R_AARCH64_GLOB_DAT, DATA = R_AARCH64_ABS64 };
#endif

extern struct hook __start_hooks[] __attribute__((visibility("hidden")));
extern struct hook __stop_hooks[] __attribute__((visibility("hidden")));

struct library {
  // How many to pass over, while it is looked for by its place in the loader's list.
  int skip;
  char name[LONGEST_PATH];
  uintptr_t base, start, end, protected_start, protected_end;
  const Elf64_Dyn *dynamic;
  uint64_t loads;
};

static char jdk_directory[LONGEST_PATH];
static uint64_t loads_seen;
static bool patching;

void hooks_prepare(const char *jdk) {
  strncpy(jdk_directory, jdk, sizeof jdk_directory - 1);
  for (struct hook *hook = __start_hooks; hook < __stop_hooks; hook++) {
    if (!*hook->real) *hook->real = dlsym(RTLD_DEFAULT, hook->name);
  }
  dlerror();
  __atomic_store_n(&loads_seen, 0, __ATOMIC_RELAXED);
}

static int describe(struct dl_phdr_info *info, size_t size, void *result) {
  (void)size;
  struct library *library = result;
  if (library->skip-- > 0) return 0;
  *library = (struct library){.base = info->dlpi_addr, .start = UINTPTR_MAX,
                              .loads = info->dlpi_adds + info->dlpi_subs};
  if (info->dlpi_name) strncpy(library->name, info->dlpi_name, sizeof library->name - 1);
  for (const Elf64_Phdr *part = info->dlpi_phdr; part < info->dlpi_phdr + info->dlpi_phnum; part++) {
    uintptr_t start = info->dlpi_addr + part->p_vaddr, end = start + part->p_memsz;
    if (part->p_type == PT_DYNAMIC) {
      library->dynamic = (const Elf64_Dyn *)start;
    } else if (part->p_type == PT_GNU_RELRO) {
      library->protected_start = start;
      library->protected_end = end;
    } else if (part->p_type == PT_LOAD) {
      if (start < library->start) library->start = start;
      if (end > library->end) library->end = end;
    }
  }
  return 1;
}

static bool find(int place, struct library *library) {
  library->skip = place;
  return dl_iterate_phdr(describe, library);
}

static uintptr_t entry(const struct library *library, Elf64_Sxword tag) {
  for (const Elf64_Dyn *each = library->dynamic; each->d_tag != DT_NULL; each++) {
    if (each->d_tag == tag) return each->d_un.d_val;
  }
  return 0;
}

// Some loaders have added the base to these entries, and some have not.
static const void *table(const struct library *library, Elf64_Sxword tag) {
  uintptr_t address = entry(library, tag);
  return (const void *)(address && address < library->base ? library->base + address : address);
}

// Has the kernel add nothing to the word, which fails rather than crashes if that is read-only.
static bool is_writable(void **slot) {
  int unused = 0;
  return syscall(SYS_futex, &unused, FUTEX_WAKE_OP | FUTEX_PRIVATE_FLAG, 0, 0L, slot,
                 FUTEX_OP(FUTEX_OP_ADD, 0, FUTEX_OP_CMP_EQ, 0)) >= 0;
}

// Leaves the page's protection as it was: a profiler may have lifted it, and rely on that.
static void replace(const struct library *library, void **slot, void *old, void *new) {
  uintptr_t at = (uintptr_t)slot, page_size = getpagesize();
  void *page = (void *)(at & -page_size);
  bool protected = !is_writable(slot);
  if (protected && (at < library->protected_start || at >= (library->protected_end & -page_size) ||
                    mprotect(page, page_size, PROT_READ | PROT_WRITE) != 0)) {
    return;
  }
  __atomic_compare_exchange_n(slot, &old, new, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
  if (protected) mprotect(page, page_size, PROT_READ);
}

static const struct hook *hook_for(const char *name) {
  for (const struct hook *hook = __start_hooks; hook < __stop_hooks; hook++) {
    if (*hook->name == *name && *hook->real && strcmp(hook->name, name) == 0) return hook;
  }
  return NULL;
}

// Pointers in data count too, since SQLite makes its calls through a table of them.
static void patch(const struct library *library, Elf64_Sxword list, Elf64_Sxword size, bool on) {
  const Elf64_Rela *first = table(library, list);
  const Elf64_Sym *symbols = table(library, DT_SYMTAB);
  const char *names = table(library, DT_STRTAB);
  size_t count = first ? entry(library, size) / sizeof *first : 0;
  for (size_t i = 0; i < count; i++) {
    int type = ELF64_R_TYPE(first[i].r_info);
    if ((type != CALL && type != ADDRESS && type != DATA) || first[i].r_addend != 0) continue;
    const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(first[i].r_info)];
    const struct hook *hook = symbol->st_shndx == SHN_UNDEF ? hook_for(names + symbol->st_name) : NULL;
    void **slot = (void **)(library->base + first[i].r_offset);
    if (!hook || (uintptr_t)slot % sizeof *slot != 0) continue;
    void *now = __atomic_load_n(slot, __ATOMIC_RELAXED);
    bool unbound = type == CALL && (uintptr_t)now >= library->start && (uintptr_t)now < library->end;
    if (on ? now == *hook->real || unbound : now == hook->replacement) {
      replace(library, slot, now, on ? hook->replacement : *hook->real);
    }
  }
}

// A hook calls on into libc, or into a preloaded library, whose own calls must not count again.
static bool is_below_hooks(const struct library *library) {
  for (const struct hook *hook = __start_hooks; hook < __stop_hooks; hook++) {
    uintptr_t real = (uintptr_t)*hook->real, own = (uintptr_t)hook->replacement;
    if ((real >= library->start && real < library->end) ||
        (own >= library->start && own < library->end)) {
      return true;
    }
  }
  return false;
}

static bool is_foreign(const struct library *library) {
  const char *name = strrchr(library->name, '/');
  return name && library->dynamic && !is_below_hooks(library) &&
         strncmp(library->name, jdk_directory, strlen(jdk_directory)) != 0 &&
         strcmp(name, "/libjvm.so") != 0 && strcmp(name, "/libjava.so") != 0 &&
         strcmp(name, "/libnio.so") != 0;
}

// Opening a library again waits until the loader has finished with it, and keeps it from being
// unloaded meanwhile. If the list has changed, the next pass makes up for what this one skips.
static void patch_all(bool on) {
  struct library library, pinned;
  for (int place = 1; find(place, &library); place++) {
    void *handle = is_foreign(&library) ? dlopen(library.name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!handle) continue;
    if (find(place, &pinned) && strcmp(pinned.name, library.name) == 0) {
      while (__atomic_test_and_set(&patching, __ATOMIC_ACQUIRE)) sched_yield();
      patch(&pinned, DT_JMPREL, DT_PLTRELSZ, on);
      patch(&pinned, DT_RELA, DT_RELASZ, on);
      __atomic_clear(&patching, __ATOMIC_RELEASE);
    }
    dlclose(handle);
  }
  dlerror();
}

// Cheap unless a library has been loaded since the last time.
void hooks_install(void) {
  struct library program;
  if (ring_is_open() && find(0, &program) &&
      program.loads != __atomic_load_n(&loads_seen, __ATOMIC_ACQUIRE)) {
    patch_all(true);
    __atomic_store_n(&loads_seen, program.loads, __ATOMIC_RELEASE);
  }
}

void hooks_remove(void) { patch_all(false); }
