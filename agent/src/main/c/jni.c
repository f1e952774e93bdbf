// The native methods of NativeLibrary.java.
#include <jni.h>

#include "hitcurve.h"

enum { BATCH_WORDS = 2048 };

#define METHOD(type, name, ...) \
  static type name(JNIEnv *env __attribute__((unused)), jclass owner __attribute__((unused)), ##__VA_ARGS__)

METHOD(jboolean, start, jstring jdk, jboolean waits) {
  const char *directory = (*env)->GetStringUTFChars(env, jdk, NULL);
  if (!directory) return false;
  hooks_prepare(directory);
  (*env)->ReleaseStringUTFChars(env, jdk, directory);
  files_forget();
  return ring_open(waits);
}

METHOD(void, hook) { hooks_install(); }

METHOD(void, stop) {
  ring_close();
  hooks_remove();
}

METHOD(jint, take, jlongArray batch) {
  uint64_t words[BATCH_WORDS];
  size_t count = ring_take(words, BATCH_WORDS);
  (*env)->SetLongArrayRegion(env, batch, 0, count, (jlong *)words);
  return count;
}

METHOD(jlong, lost) { return ring_lost(); }

METHOD(jlong, bytes_read) { return files_bytes_read(); }

JNIEXPORT jint JNI_OnLoad(JavaVM *jvm, void *reserved __attribute__((unused))) {
  static const JNINativeMethod methods[] = {
      {"start", "(Ljava/lang/String;Z)Z", start},
      {"hookNewLibraries", "()V", hook},
      {"stop", "()V", stop},
      {"take", "([J)I", take},
      {"lost", "()J", lost},
      {"bytesRead", "()J", bytes_read}};
  JNIEnv *env;
  if ((*jvm)->GetEnv(jvm, (void **)&env, JNI_VERSION_10) != JNI_OK) return JNI_ERR;
  jclass owner = (*env)->FindClass(env, "dev/hitcurve/agent/probe/jni/NativeLibrary");
  jint count = sizeof methods / sizeof *methods;
  return owner && (*env)->RegisterNatives(env, owner, methods, count) == JNI_OK ? JNI_VERSION_10
                                                                                : JNI_ERR;
}
