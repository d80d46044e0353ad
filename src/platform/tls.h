/*
 * Reaching thread-local data from a shared library without a call of __tls_get_addr.
 *
 * The initial-exec model would make dlopen fail on musl, and on glibc once other libraries have
 * used up its reserve. TLS descriptors are nearly as fast, and are the default on aarch64. On
 * x86-64 a compiler's flag gives them too, but before glibc 2.40 a thread's first use can then
 * overwrite vector registers that the compiler relies on. Here it is told so.
 */
#ifndef LF_TLS_H
#define LF_TLS_H

#if defined(__x86_64__) && defined(__LP64__) && !defined(__AVX512F__) && !defined(LF_PORTABLE)
/* It steps over the red zone, since the compiler does not know of the call. */
#define LF_TLS_FIND(address, variable)                                                             \
    __asm__("lea -128(%%rsp), %%rsp\n\t"                                                           \
            "lea " #variable "@tlsdesc(%%rip), %%rax\n\t"                                          \
            "call *" #variable "@tlscall(%%rax)\n\t"                                               \
            "lea 128(%%rsp), %%rsp\n\t"                                                            \
            "add %%fs:0, %%rax"                                                                    \
            : "=a"(address)                                                                        \
            :                                                                                      \
            : "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",        \
              "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15")
#else
/* The empty statement makes the compiler keep the answer, sooner than ask the loader again. */
#define LF_TLS_FIND(address, variable) __asm__("" : "=r"(address) : "0"(&(variable)))
#endif

#endif
