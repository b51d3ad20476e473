/* Calls the real zlib's functions that need no stream, and prints the results as a JSON array.
 * The arguments are a function's name and its numbers. Its bytes come from standard input. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define SIZE (1 << 20)
#define IS(word) (strcmp(argv[1], word) == 0)

static unsigned char source[SIZE], dest[SIZE];

int main(int argc, char **argv) {
  uLong numbers[3] = {0};
  for (int at = 2; at < argc && at < 5; at++) numbers[at - 2] = strtoul(argv[at], NULL, 10);
  uLong a = numbers[0], b = numbers[1], c = numbers[2];
  uLong size = fread(source, 1, SIZE, stdin);

  if (IS("uncompress2")) {
    int status = uncompress2(dest, &a, source, &size);
    printf("[%d, %lu, %lu, %lu]", status, a, size, crc32(0, dest, a));
  }
  else if (IS("crc32_z")) printf("[%lu]", crc32_z(a, size ? source : NULL, b));
  else if (IS("adler32_z")) printf("[%lu]", adler32_z(a, size ? source : NULL, b));
  else if (IS("crc32_combine")) printf("[%lu]", crc32_combine(a, b, c));
  else if (IS("adler32_combine")) printf("[%lu]", adler32_combine(a, b, c));
  else if (IS("crc32_combine_gen")) printf("[%lu]", crc32_combine_gen(a));
  else if (IS("crc32_combine_op")) printf("[%lu]", crc32_combine_op(a, b, c));
  else if (IS("zlibCompileFlags")) printf("[%lu]", zlibCompileFlags());
  else return 2;
  return 0;
}
