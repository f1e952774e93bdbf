// A JNI library that uses files in many ways, for NativeTour. It aborts if anything is amiss.
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <jni.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#define METHOD(type, name, ...) \
  JNIEXPORT type Java_dev_hitcurve_samples_jni_NativeTour_##name(JNIEnv *env, jclass owner, ##__VA_ARGS__)

static char block[1 << 16];
static ssize_t (*volatile table_pread)(int, void *, size_t, off_t) = pread;

static char *path(const char *name) {
  char *whole;
  assert(asprintf(&whole, "%s/%s", getenv("DATA"), name) > 0);
  return whole;
}

static int create(const char *name, int flags) {
  int fd = open(path(name), O_RDWR | O_CREAT | flags, 0600);
  assert(fd >= 0);
  return fd;
}

static void *work(void *name) {
  int fd = create(name, 0);
  for (int i = 0; i < 200; i++) {
    assert(pwrite(fd, block, 100, 100 * i) == 100 && pread(fd, block, 50, 25 * i) == 50);
  }
  close(fd);
  return NULL;
}

static void plain(void) {
  struct iovec two[] = {{block, 10}, {block, 20}};
  int fd = create("plain", O_TRUNC), copy = create("copy", 0), log = create("log", O_APPEND);
  assert(write(fd, block, 9000) == 9000 && writev(fd, two, 2) == 30 && fsync(fd) == 0);
  assert(lseek(fd, 8000, SEEK_SET) == 8000 && readv(fd, two, 2) == 30);
  assert(read(fd, block, 5000) == 1000 && read(fd, block, 1) == 0);
  assert(table_pread(fd, block, 7, 4096) == 7 && ftruncate(fd, 5000) == 0 && fdatasync(fd) == 0);
  off_t from = 100;
  assert(sendfile(copy, fd, &from, 200) == 200);
  assert(write(log, block, 5) == 5 && lseek(log, 0, SEEK_SET) == 0 && write(log, block, 6) == 6);
  close(fd), close(copy), close(log);
  assert(rename(path("copy"), path("moved")) == 0 && unlink(path("moved")) == 0);
}

// Each round is likely to get the same descriptor and the same inode.
static void journal(void) {
  for (int i = 1; i <= 20; i++) {
    int fd = create("journal", 0);
    assert(write(fd, block, i) == i && close(fd) == 0 && unlink(path("journal")) == 0);
  }
}

// The same number is a file, then another, then a pipe, with no call that a hook sees in between.
static void reuse(void) {
  int first = create("first", 0), second = create("second", 0), ends[2];
  assert(pwrite(first, block, 1, 0) == 1);
  assert(syscall(SYS_dup3, second, first, 0) == first && pwrite(first, block, 2, 0) == 2);
  assert(pipe(ends) == 0 && syscall(SYS_dup3, ends[1], first, 0) == first);
  assert(write(first, block, 3) == 3 && read(ends[0], block, 3) == 3);
}

static void streams(void) {
  FILE *stream = fopen(path("stream"), "w");
  for (int i = 0; i < 100; i++) assert(fwrite(block, 1, 100, stream) == 100);
  assert(fflush(stream) == 0 && fwrite(block, 1, 10, stream) == 10 && fclose(stream) == 0);
  stream = fopen(path("stream"), "r");
  while (fread(block, 1, 100, stream) > 0) {
  }
  assert(fseek(stream, 4196, SEEK_SET) == 0 && fread(block, 1, 10, stream) == 10);
  fclose(stream);
}

static void errors(void) {
  int fd = create("errors", 0);
  errno = EDOM;
  assert(write(fd, block, 1) == 1 && close(fd) == 0 && errno == EDOM);
  assert(rename(path("errors"), path("renamed")) == 0 && errno == EDOM);
  assert(read(fd, block, 1) == -1 && errno == EBADF);
  assert(unlink(path("absent")) == -1 && errno == ENOENT);
  assert(unlink((char *)1) == -1 && errno == EFAULT);
}

METHOD(void, tour) {
  char *names[] = {"thread-1", "thread-2", "thread-3"};
  pthread_t threads[3];
  for (int i = 0; i < 3; i++) pthread_create(&threads[i], NULL, work, names[i]);
  plain(), journal(), reuse(), streams();
  for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
  errors();
}

// Reads a byte of pages at random, of 256.
METHOD(void, read, jstring name, jint times) {
  int fd = create((*env)->GetStringUTFChars(env, name, NULL), 0);
  for (int i = 0; i < times; i++) assert(pread(fd, block, 1, rand() % (1 << 20)) == 1);
  close(fd);
}

METHOD(void, readAsAdvised, jstring name) {
  int fd = create((*env)->GetStringUTFChars(env, name, NULL), 0);
  int advice[] = {POSIX_FADV_RANDOM, POSIX_FADV_SEQUENTIAL, POSIX_FADV_NORMAL};
  for (int i = 0; i < 3; i++) {
    assert(posix_fadvise(fd, 0, 0, advice[i]) == 0 && posix_fadvise(fd, 0, 0, -1) == EINVAL);
    assert(pread(fd, block, 1, 0) == 1);
  }
  assert(posix_fadvise(fd, 4096, 0, POSIX_FADV_WILLNEED) == 0 && readahead(fd, 0, 8192) == 0);
  close(fd);
}

// The child makes more calls than the agent's ring holds, and nobody empties its copy.
METHOD(void, readInChild, jstring name) {
  int fd = create((*env)->GetStringUTFChars(env, name, NULL), 0), status;
  pid_t child = fork();
  if (child == 0) {
    for (int i = 0; i < 300000; i++) assert(pread(fd, block, 1, 0) == 1);
    _exit(0);
  }
  assert(waitpid(child, &status, 0) == child && status == 0);
}

METHOD(void, map, jstring name, jint bytes) {
  int fd = create((*env)->GetStringUTFChars(env, name, NULL), 0);
  volatile char *pages = mmap(NULL, bytes, PROT_READ, MAP_SHARED, fd, 0);
  for (int at = 0; at < bytes; at += 4096) assert(pages[at] == 0);
}

METHOD(void, loadAndUnload, jstring library) {
  void *handle = dlopen((*env)->GetStringUTFChars(env, library, NULL), RTLD_NOW);
  assert(handle && dlclose(handle) == 0);
}

METHOD(jboolean, isHooked) { return table_pread != dlsym(RTLD_DEFAULT, "pread"); }
