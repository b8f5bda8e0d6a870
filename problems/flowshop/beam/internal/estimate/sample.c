//go:build ignore

// A plugin for qemu 7.2 that counts the instructions that a program executes, and samples them.
// It writes to the standard error a line of machine code for each sample, and last the count.
// The program must do its work on one thread at a time.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// After every PERIOD instructions, the next SAMPLE or a few more are written.
enum { PERIOD = 200003, SAMPLE = 1000 };

// Debian ships no header for plugins.
int qemu_plugin_version = 1;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*callback)(uint64_t, void *));
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, void (*callback)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*callback)(uint64_t, void *), void *data);
size_t qemu_plugin_tb_n_insns(void *block);
void *qemu_plugin_tb_get_insn(void *block, size_t index);
const uint8_t *qemu_plugin_insn_data(void *instruction);
size_t qemu_plugin_insn_size(void *instruction);

// A block is a run of instructions without a branch.
struct block {
	size_t instructions, length;
	char *code;
};

static uint64_t executed, next_sample = PERIOD;

static void execute(unsigned cpu, void *data) {
	struct block *block = data;
	executed += block->instructions;
	if (executed < next_sample) {
		return;
	}
	fputs(block->code, stderr);
	if (executed >= next_sample + SAMPLE) {
		fputs("\n", stderr);
		next_sample += PERIOD;
	}
}

static void translate(uint64_t id, void *source) {
	struct block *block = malloc(sizeof *block);
	FILE *code = open_memstream(&block->code, &block->length);
	block->instructions = qemu_plugin_tb_n_insns(source);
	for (size_t index = 0; index < block->instructions; index++) {
		void *instruction = qemu_plugin_tb_get_insn(source, index);
		for (size_t byte = 0; byte < qemu_plugin_insn_size(instruction); byte++) {
			fprintf(code, "0x%02x ", qemu_plugin_insn_data(instruction)[byte]);
		}
	}
	fclose(code);
	qemu_plugin_register_vcpu_tb_exec_cb(source, execute, 0, block);
}

static void finish(uint64_t id, void *data) {
	fprintf(stderr, "\n%lu\n", executed);
	fflush(stderr);
}

int qemu_plugin_install(uint64_t id, void *info, int argc, char **argv) {
	setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
	qemu_plugin_register_vcpu_tb_trans_cb(id, translate);
	qemu_plugin_register_atexit_cb(id, finish, NULL);
	return 0;
}
