/*
 * The baseline of the kernel's benchmark: each equation written out as a plain loop over float RGBA pixels.
 * Usage: kernel EQUATION PIXELS RUNS INPUT OUTPUT. INPUT holds the source, then the destination. Prints the best time in ms.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef void Equation(const float *src, const float *dst, float *out, size_t pixels);

static inline float unit(float x) { return x < 0.0f ? 0.0f : x > 1.0f ? 1.0f : x; }
static inline float unorm8(float x) { return (float)(int)(unit(x) * 255.0f + 0.5f) / 255.0f; }

/* Rounds to the nearest finite half float. */
static inline float half(float x) {
  x = x < -65504.0f ? -65504.0f : x > 65504.0f ? 65504.0f : x;
  if (fabsf(x) < 0x1p-14f) return x + 0.75f - 0.75f;
  uint32_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits = (bits + 0x1000u) & ~0x1fffu;
  memcpy(&x, &bits, sizeof bits);
  return x;
}

static float srgb_values[256];

static inline float srgb8(float x) {
  x = unit(x);
  float encoded = x <= 0.0031308f ? 12.92f * x : 1.055f * powf(x, 1.0f / 2.4f) - 0.055f;
  return srgb_values[(int)(encoded * 255.0f + 0.5f)];
}

static void alpha(const float *s, const float *d, float *out, size_t pixels) {
  for (; pixels > 0; pixels--, s += 4, d += 4, out += 4) {
    float a = unit(s[3]);
    for (int c = 0; c < 3; c++) out[c] = unorm8(unit(s[c]) * a + d[c] * (1.0f - a));
    out[3] = unorm8(a + d[3] * (1.0f - a));
  }
}

static void alpha_srgb(const float *s, const float *d, float *out, size_t pixels) {
  for (; pixels > 0; pixels--, s += 4, d += 4, out += 4) {
    float a = unit(s[3]);
    for (int c = 0; c < 3; c++) out[c] = srgb8(unit(s[c]) * a + d[c] * (1.0f - a));
    out[3] = unorm8(a + d[3] * (1.0f - a));
  }
}

static void alpha_half(const float *s, const float *d, float *out, size_t pixels) {
  for (; pixels > 0; pixels--, s += 4, d += 4, out += 4) {
    for (int c = 0; c < 3; c++) out[c] = half(s[c] * s[3] + d[c] * (1.0f - s[3]));
    out[3] = half(s[3] + d[3] * (1.0f - s[3]));
  }
}

static void screen(const float *s, const float *d, float *out, size_t pixels) {
  for (size_t i = 0; i < 4 * pixels; i++) {
    float source = unit(s[i]);
    out[i] = unorm8(source + d[i] * (1.0f - source));
  }
}

static void overlay(const float *s, const float *d, float *out, size_t pixels) {
  for (; pixels > 0; pixels--, s += 4, d += 4, out += 4) {
    float a = unit(s[3]), both = a * d[3], src_only = a - both, dst_only = d[3] - both;
    for (int c = 0; c < 3; c++) {
      float cs = a == 0.0f ? 0.0f : unit(s[c]) / a, cd = d[3] == 0.0f ? 0.0f : d[c] / d[3];
      float f = cd <= 0.5f ? 2.0f * cs * cd : 1.0f - 2.0f * (1.0f - cs) * (1.0f - cd);
      out[c] = unorm8(f * both + cs * src_only + cd * dst_only);
    }
    out[3] = unorm8(both + src_only + dst_only);
  }
}

static const struct {
  const char *name;
  Equation *run;
} EQUATIONS[] = {
    {"alpha", alpha}, {"alpha_srgb", alpha_srgb}, {"alpha_half", alpha_half}, {"screen", screen}, {"overlay", overlay},
};

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  Equation *run = NULL;
  for (size_t i = 0; i < sizeof EQUATIONS / sizeof *EQUATIONS; i++) {
    if (strcmp(argv[1], EQUATIONS[i].name) == 0) run = EQUATIONS[i].run;
  }
  size_t pixels = strtoul(argv[2], NULL, 10), floats = 4 * pixels;
  float *data = malloc(3 * floats * sizeof *data);
  FILE *input = fopen(argv[4], "rb"), *output = fopen(argv[5], "wb");
  if (!run || !data || !input || !output || fread(data, sizeof *data, 2 * floats, input) != 2 * floats) return 2;

  for (int code = 0; code < 256; code++) {
    float x = code / 255.0f;
    srgb_values[code] = x <= 0.04045f ? x / 12.92f : powf((x + 0.055f) / 1.055f, 2.4f);
  }
  double best = INFINITY;
  for (int runs = atoi(argv[3]); runs > 0; runs--) {
    double start = now_ms();
    run(data, data + floats, data + 2 * floats, pixels);
    best = fmin(best, now_ms() - start);
  }
  printf("%f\n", best);
  return fwrite(data + 2 * floats, sizeof *data, floats, output) == floats && fclose(output) == 0 ? 0 : 2;
}
