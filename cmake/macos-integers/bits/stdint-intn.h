/* Comes before glibc's header, and makes int64_t long long while ptrdiff_t stays long, as on macOS. */
#include <bits/types.h>
#define __int64_t long long
#include_next <bits/stdint-intn.h>
#undef __int64_t
