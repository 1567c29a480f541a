#pragma once

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <windows.h>
#endif

// The path of the model's file in the folder that a "file:" URI names. The caller frees it.
static char* lkr_resource_path(const char* uri) {
  static const char name[] = "/model.bin";
  if (strncmp(uri, "file:", 5) == 0) uri += 5;
  if (strncmp(uri, "//localhost/", 12) == 0) uri += 11;
  if (strncmp(uri, "///", 3) == 0) uri += 2;
#ifdef _WIN32
  if (uri[0] == '/' && uri[1] != '\0' && uri[2] == ':') ++uri;
#endif
  char *path = (char*)malloc(strlen(uri) + sizeof name), *end = path;
  if (!path) return NULL;
  for (; *uri != '\0'; ++uri, ++end) {
    *end = *uri;
    if (*uri == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
      const char digits[] = {uri[1], uri[2], '\0'};
      *end = (char)strtol(digits, NULL, 16);
      uri += 2;
    }
  }
  memcpy(end, name, sizeof name);
  return path;
}

static FILE* lkr_open(const char* utf8) {
#ifdef _WIN32
  wchar_t wide[4096];
  return MultiByteToWideChar(CP_UTF8, 0, utf8, -1, wide, 4096) ? _wfopen(wide, L"rb") : NULL;
#else
  return fopen(utf8, "rb");
#endif
}

// The file's bytes, which the caller frees. Null unless the GUID has their CRC-32 and their count,
// so that a damaged file, or that of another model, is never run.
static void* lkr_read_resource(const char* uri, const char* guid) {
  char* path = lkr_resource_path(uri);
  FILE* file = path ? lkr_open(path) : NULL;
  free(path);
  if (!file) return NULL;
  const long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
  unsigned char* bytes = length > 0 ? (unsigned char*)malloc((size_t)length) : NULL;
  rewind(file);
  const size_t size = bytes ? fread(bytes, 1, (size_t)length, file) : 0;
  fclose(file);

  uint32_t crc = 0xFFFFFFFF;
  for (size_t i = 0; i < size; ++i) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; ++bit) crc = crc / 2 ^ crc % 2 * 0xEDB88320;
  }
  char expected[64];
  snprintf(expected, sizeof expected, "lassokrig-%lu-%lu", (unsigned long)(uint32_t)~crc,
           (unsigned long)size);
  if (strcmp(guid, expected) == 0) return bytes;
  free(bytes);
  return NULL;
}
