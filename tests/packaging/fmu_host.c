/* fmu_host BINARY GUID RESOURCES X1 X2: prints the first output of an unpacked FMU of two inputs.
 * It stands in for FMPy on the systems that .ci/ports emulates. */
#include <stdio.h>
#include <stdlib.h>
#ifdef _WIN32
#include <windows.h>
#define FIND(name) GetProcAddress(LoadLibraryA(argv[1]), name)
#else
#include <dlfcn.h>
#define FIND(name) dlsym(dlopen(argv[1], RTLD_NOW), name)
#endif

typedef void* (*Instantiate)(const char*, int, const char*, const char*, const void*, int, int);
typedef int (*Exchange)(void*, const unsigned*, size_t, double*);

int main(int argc, char** argv) {
  if (argc != 6) return 2;
  const Instantiate instantiate = (Instantiate)FIND("fmi2Instantiate");
  const Exchange set = (Exchange)FIND("fmi2SetReal"), get = (Exchange)FIND("fmi2GetReal");
  if (!instantiate || !set || !get) return 3;

  void* fmu = instantiate("model", 1, argv[2], argv[3], NULL, 0, 0);
  const unsigned references[] = {0, 1, 2};
  double values[] = {strtod(argv[4], NULL), strtod(argv[5], NULL), 0};
  if (!fmu || set(fmu, references, 2, values) != 0 || get(fmu, references + 2, 1, values + 2) != 0)
    return 4;
  printf("%.17g\n", values[2]);
  return 0;
}
