/* TASM's dispatch loop. */
#ifndef TASM_MACHINE_VM_H
#define TASM_MACHINE_VM_H

void tasm_run(void *machine);

#endif
