/* Runs a program from a string, and prints its output and its errors. */
#include <inttypes.h>
#include <stdio.h>

#include <polyasm/polyasm.h>

static const char source[] = "SET R0, 6\n"
                             "SET R1, 7\n"
                             "MUL R0, R1\n"
                             "STORE M1, R0\n"
                             "PRINT_MEM M1\n";

static bool write_output(void *context, const char *bytes, size_t size) {
    return fwrite(bytes, 1, size, context) == size;
}

static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    (void)context;
    (void)fprintf(stderr, "line %" PRIu32 ": %s\n", diagnostic->line, diagnostic->message);
}

int main(void) {
    const PolyasmHost host = {.context = stdout, .write = write_output, .report = report};
    const PolyasmOptions options = {.max_steps = 1000};
    PolyasmProgram *program = NULL;
    PolyasmStatus status =
        polyasm_compile(&host, "answer.aeroasm", source, sizeof source - 1, &options, &program);
    if (status == POLYASM_OK) {
        status = polyasm_run(program, &host);
    }
    polyasm_free(program);
    return status == POLYASM_OK ? 0 : 1;
}
