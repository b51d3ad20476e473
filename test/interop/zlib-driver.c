/* Runs calls of the real zlib from standard input, one a line, and prints the stream after each.
 * zlib-script.js does the same with zflate/zlib. A line is a name and its numbers; `data` is followed
 * by hex, and sets the bytes that later calls take as input or as a dictionary. */

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#define SIZE (1 << 20)
#define IS(word) (strcmp(name, word) == 0)

static unsigned char data[SIZE], input[SIZE], output[SIZE];
static z_stream streams[2];

int main(void) {
  z_stream *strm = streams;
  char name[32];
  unsigned size = 0, given = 0, loaded = 0;
  while (scanf("%31s", name) == 1) {
    int a, b, c, d;
    long result = 0;
    unsigned shown = 0;
    if (scanf("%d %d %d %d", &a, &b, &c, &d) != 4) return 1;
    if (IS("data")) {
      for (size = 0; size < (unsigned)a; size++) {
        char digits[3] = {0};
        if (scanf("%2s", digits) != 1 || sscanf(digits, "%hhx", data + size) != 1) return 1;
      }
    } else if (IS("load")) {
      memcpy(input, data, loaded = size);
      strm->next_in = input;
      strm->avail_in = given = 0;
    } else if (IS("give")) {
      unsigned more = loaded - given < (unsigned)a ? loaded - given : (unsigned)a;
      strm->avail_in += more;
      given += more;
    } else if (IS("inflate") || IS("deflate")) {
      strm->next_out = output;
      strm->avail_out = b;
      result = IS("inflate") ? inflate(strm, a) : deflate(strm, a);
      shown = b - strm->avail_out;
    } else if (IS("inflateCopy") || IS("deflateCopy")) {
      z_stream *copy = streams + (strm == streams);
      result = IS("inflateCopy") ? inflateCopy(copy, strm) : deflateCopy(copy, strm);
      strm = copy;
    } else if (IS("deflateParams")) {
      strm->next_out = output;
      strm->avail_out = SIZE;
      result = deflateParams(strm, a, b);
      shown = SIZE - strm->avail_out;
    }
    else if (IS("inflateInit2")) memset(strm, 0, sizeof *strm), result = inflateInit2(strm, a);
    else if (IS("deflateInit2")) memset(strm, 0, sizeof *strm), result = deflateInit2(strm, a, Z_DEFLATED, b, c, d);
    else if (IS("inflateGetDictionary")) result = inflateGetDictionary(strm, output, &shown);
    else if (IS("deflateGetDictionary")) result = deflateGetDictionary(strm, output, &shown);
    else if (IS("inflateSetDictionary")) result = inflateSetDictionary(strm, data, size);
    else if (IS("deflateSetDictionary")) result = deflateSetDictionary(strm, data, size);
    else if (IS("inflatePrime")) result = inflatePrime(strm, a, b);
    else if (IS("deflatePrime")) result = deflatePrime(strm, a, b);
    else if (IS("deflateTune")) result = deflateTune(strm, a, b, c, d);
    else if (IS("inflateReset2")) result = inflateReset2(strm, a);
    else if (IS("inflateReset")) result = inflateReset(strm);
    else if (IS("deflateReset")) result = deflateReset(strm);
    else if (IS("inflateSync")) result = inflateSync(strm);
    else if (IS("inflateSyncPoint")) result = inflateSyncPoint(strm);
    else if (IS("inflateMark")) result = inflateMark(strm);
    else if (IS("inflateEnd")) result = inflateEnd(strm);
    else if (IS("deflateEnd")) result = deflateEnd(strm);
    else return 2;

    printf("%ld|%lu|%lu|%u|%d|%lu|%s|", result, strm->total_in, strm->total_out, strm->avail_in,
           strm->data_type, strm->adler, strm->msg ? strm->msg : "");
    for (unsigned at = 0; at < shown; at++) printf("%02x", output[at]);
    putchar('\n');
  }
  return 0;
}
