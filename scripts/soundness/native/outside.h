/* Functions whose bodies the analysis never sees. */
#ifndef OUTSIDE_H
#define OUTSIDE_H
#ifdef __cplusplus
extern "C" {
#endif

struct Holder {
    unsigned* target;
};

unsigned hidden(unsigned value);
void hidden_store(unsigned* target, unsigned value);
void hidden_store_held(const struct Holder* holder, unsigned value);
void hidden_store_indirect(unsigned* const* target, unsigned value);
void hidden_store_address(unsigned long long address, unsigned value);
unsigned* hidden_same(unsigned* target);
/* `hidden_poke` stores through the pointer that `hidden_keep` got last. */
void hidden_keep(unsigned* target);
void hidden_poke(unsigned value);
unsigned* hidden_kept(void);
void hidden_call(void (*callback)(void*), void* argument);
/* `hidden_fire` calls what `hidden_listen` got last. */
void hidden_listen(void (*callback)(void*), void* argument);
void hidden_fire(void);

#ifdef __cplusplus
}
#endif
#endif
