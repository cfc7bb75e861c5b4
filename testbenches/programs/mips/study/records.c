/* A small database: finds records in a hash table with chains, and copies them out and back. Most are seldom used. */
#include "study.h"

enum { RECORDS = 8192, POPULAR = 128, BUCKETS = 8192, FIELDS = 12, TRANSACTIONS = 3600 * SCALE };

static struct record {
  struct record *link;
  word key, fields[FIELDS];
} records[RECORDS], *buckets[BUCKETS];

static word bucket_of(word key) { return (key * 40503 >> 4) % BUCKETS; }

SEPARATE struct record *find(word key) {
  struct record *record = buckets[bucket_of(key)];
  while (record->key != key) record = record->link;
  return record;
}

SEPARATE void copy(word *to, const word *from) {
#pragma GCC unroll 4
  for (int i = 0; i < FIELDS; i++) to[i] = from[i];
}

int main(void) {
  word state = 2, result = 0, fields[FIELDS];
  for (word key = 0; key < RECORDS; key++) {
    records[key].key = key;
    records[key].link = buckets[bucket_of(key)];
    buckets[bucket_of(key)] = &records[key];
  }
  for (int i = 0; i < TRANSACTIONS; i++) {
    state = next(state);
    struct record *record = find((state >> 19) % (i % 4 == 0 ? RECORDS : POPULAR));
    copy(fields, record->fields);
    fields[i & 7] += state;
    result += fields[0] + fields[5];
    if ((state & 0x700) != 0) copy(record->fields, fields);
  }
  return finish(result, LONG ? -1065908359 : 6884372);
}
