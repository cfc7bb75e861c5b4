/** The C++ that serves commands in Verilator. It is the same for every design, and so is compiled once. */
import { COMMANDS_PATH, inputPath } from "./process.ts";
import { Advance, Command, ESCAPED_MARK, Mark } from "./protocol.ts";
import { FAILED, TOP } from "./top.ts";

/** All that the server knows of a design. It follows the model's own files. */
export const MODEL_GLUE = `
static Vdesign* model;
void makeModel(VerilatedContext* context) { model = new Vdesign(context, ""); }
void evaluate() { model->eval(); }
uint64_t nextEvent() { return model->eventsPending() ? model->nextTimeSlot() : UINT64_MAX; }
void finishModel() { model->final(); }
`;

/**
 * Its first input has lines of fields with tabs between them: the exponent of the time unit; then for each slot its
 * number, form, width, and the scope and name under which it is written and read; and "file", a name and a path.
 */
export const SERVER = String.raw`
#include <cstdarg>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>
static int print(const char* format, ...);
#define VL_PRINTF print
#define VL_USER_FINISH
#define VL_USER_STOP
#include "verilated.h"
#define VL_READMEM_N readMemory
void readMemory(bool, int, QData, int, const std::string&, void*, QData, QData);
#include "verilated.cpp"
#undef VL_READMEM_N
#include "verilated_dpi.cpp"
#include "verilated_threads.cpp"
#include "verilated_timing.cpp"

void makeModel(VerilatedContext* context);
void evaluate();
uint64_t nextEvent();
void finishModel();

struct Slot { std::string form, scanned; int width = 0; uint8_t *written = nullptr, *shown = nullptr; bool held = false; };
struct Clock { size_t slot; uint64_t period, next; bool level; };

static VerilatedContext* context;
static std::vector<Slot> slots;
static std::vector<Clock> clocks;
static std::vector<size_t> stops;
static std::map<std::string, std::string> dataFiles;
static uint64_t unit = 1;
static uint32_t* failed;
static bool failing, excused;
static std::string copyPath, copiedPath;

void VL_READMEM_N(bool hex, int bits, QData depth, int lsb, const std::string& name, void* words, QData start, QData end) {
  std::string path = dataFiles.count(name) ? dataFiles[name] : name;
  // Verilator 5.006 drops a last word that nothing follows, so such a file is read from a copy with a newline.
  std::ifstream file(path);
  const std::string text{std::istreambuf_iterator<char>(file), {}};
  FILE* copy = text.empty() || isspace(text.back()) ? nullptr : tmpfile();
  if (copy) {
    fprintf(copy, "%s\n", text.c_str());
    rewind(copy);
    copiedPath = path;
    path = copyPath = "/dev/fd/" + std::to_string(fileno(copy));
  }
  readMemory(hex, bits, depth, lsb, path, words, start, end);
  if (copy) fclose(copy);
}

// Turning assertions on also checks "unique" and "full_case", which no other engine does.
static int print(const char* format, ...) {
  va_list values;
  va_start(values, format);
  std::string text = _vl_string_vprintf(format, values);
  va_end(values);
  if (!copyPath.empty() && text.find(copyPath) != std::string::npos) text.replace(text.find(copyPath), copyPath.size(), copiedPath);
  const auto has = [&](const char* words) { return text.find(words) != std::string::npos; };
  failing = has("%Error: ") || has("%Fatal: ");
  excused = failing && (has("synthesis parallel_case") || has("synthesis full_case") || has("unique case,") || has("priority case,") || has("if' statement violated"));
  return excused ? 0 : fwrite(text.data(), 1, text.size(), stdout);
}

static void end(const char* task, const char* file, int line) {
  printf("${ESCAPED_MARK}${Mark.finished}%llu/%llu %s %s:%d\n", (unsigned long long)context->time(), (unsigned long long)unit, task, file, line);
  exit(0);
}
void vl_finish(const char* file, int line, const char*) { end("$finish", file, line); }
void vl_stop(const char* file, int line, const char*) {
  if (!excused) end(failing ? "$error" : "$stop", file, line);
  excused = failing = false;
}

static uint8_t* find(const std::string& scopeName, const std::string& name) {
  const VerilatedScope* scope = context->scopeFind(scopeName.c_str());
  const VerilatedVar* variable = scope ? scope->varFind(name.c_str()) : nullptr;
  return variable ? static_cast<uint8_t*>(variable->datap()) : nullptr;
}

static size_t bytesOf(int width) { return width <= 8 ? 1 : width <= 16 ? 2 : width <= 32 ? 4 : (width + 31) / 32 * 4; }

// Every size of value is stored lowest byte first.
static size_t firstBit(const Slot& slot, uint64_t address) { return slot.form == "bits" ? address : address * bytesOf(slot.width) * 8; }

static std::string load(const Slot& slot, uint64_t address) {
  if (!slot.shown) return "?";
  std::string digits;
  for (size_t low = firstBit(slot, address), bit = low + slot.width; bit-- > low;) digits += '0' + (slot.shown[bit / 8] >> bit % 8 & 1);
  return digits;
}

static void store(const Slot& slot, uint64_t address, const std::string& digits) {
  for (size_t i = 0, low = firstBit(slot, address); i < size_t(slot.width); i++) {
    uint8_t& byte = slot.written[(low + i) / 8];
    const int mask = 1 << (low + i) % 8;
    byte = i < digits.size() && digits[digits.size() - 1 - i] == '1' ? byte | mask : byte & ~mask;
  }
}

static void runUntil(uint64_t goal, bool lightly) {
  while (context->time() < goal) {
    const uint64_t event = nextEvent();
    uint64_t next = std::min(goal, event);
    for (const Clock& clock : clocks) next = std::min(next, clock.next);
    context->time(next);
    for (Clock& clock : clocks) {
      if (clock.next != next) continue;
      clock.level = !clock.level;
      clock.next += (clock.level ? clock.period / 2 : clock.period - clock.period / 2) * unit;
      if (!slots[clock.slot].held) *slots[clock.slot].written = clock.level;
    }
    evaluate();
    if (*failed || (lightly && next == event)) goal = std::min(goal, (next + unit - 1) / unit * unit);
  }
}

static void advance(size_t how, uint64_t time, uint64_t period) {
  if (time > UINT64_MAX / 2 / unit) {
    printf("it cannot count time beyond %llu units\n", (unsigned long long)(UINT64_MAX / 2 / unit));
    exit(1);
  }
  const uint64_t goal = time * unit - (how == ${Advance.justBefore});
  if (!period) runUntil(goal, how == ${Advance.toChange});
  for (bool stopped = !period; !stopped;) {
    runUntil(goal - (goal - context->time() - 1) / period * period, false);
    stopped = context->time() == goal || *failed;
    for (size_t stop : stops) stopped |= load(slots[stop], 0).find('1') != std::string::npos;
  }
  stops.clear();
}

static void readTable() {
  std::ifstream table("${inputPath(0)}");
  std::string line;
  std::getline(table, line);
  for (int exponent = std::stoi(line); exponent > context->timeprecision(); exponent--) unit *= 10;
  while (std::getline(table, line)) {
    std::vector<std::string> fields;
    std::istringstream rest(line);
    for (std::string field; std::getline(rest, field, '\t');) fields.push_back(field);
    if (fields[0] == "file") {
      dataFiles[fields[1]] = fields[2];
      continue;
    }
    slots.resize(std::stoul(fields[0]) + 1);
    slots.back() = {fields[1], "", std::stoi(fields[2]), find(fields[3], fields[4]), find(fields[5], fields[6])};
  }
  failed = reinterpret_cast<uint32_t*>(find("${TOP}", "${FAILED}"));
}

int main() {
  context = new VerilatedContext;
  context->threads(1);
  makeModel(context);
  readTable();
  std::ifstream commands("${COMMANDS_PATH}");
  int kind;
  size_t slot;
  uint64_t number;
  for (std::string value; commands >> kind >> slot >> number >> value;) {
    const auto count = [&] { return std::stoull(value, nullptr, 2); };
    switch (kind) {
      case ${Command.begin}:
        printf("${ESCAPED_MARK}${Mark.reply}%llu %u", (unsigned long long)((context->time() + unit - 1) / unit), *failed);
        *failed = 0;
        break;
      case ${Command.end}: fputs("${ESCAPED_MARK}${Mark.endOfReply}", stdout); fflush(stdout); break;
      case ${Command.set}: store(slots[slot], number, value); break;
      case ${Command.read}:
        for (uint64_t i = 0, n = count(); i < n; i++) printf(" %s", load(slots[slot], number + i).c_str());
        break;
      case ${Command.scan}:
        for (size_t i = 0; i < slots.size(); i++) {
          Slot& each = slots[i];
          if (each.form != "whole" || !each.shown) continue;
          const char* bytes = reinterpret_cast<const char*>(each.shown);
          if (!each.scanned.empty() && !memcmp(each.scanned.data(), bytes, each.scanned.size())) continue;
          each.scanned.assign(bytes, bytesOf(each.width));
          printf(" %zu %s", i, load(each, 0).c_str());
        }
        break;
      case ${Command.settle}: evaluate(); break;
      case ${Command.advance}: advance(slot, number, count() * unit); break;
      case ${Command.stopOn}: stops.push_back(slot); break;
      case ${Command.clock}: clocks.push_back({slot, number, count() * unit, false}); break;
      case ${Command.hold}: slots[slot].held = number; break;
    }
  }
  finishModel();
}
`;
