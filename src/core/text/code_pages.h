/* The characters that bytes 0x80 to 0xFF stand for. A byte that a code page leaves out stands for
 * the control character of the same number, as it does in Windows. */
#ifndef CORE_TEXT_CODE_PAGES_H
#define CORE_TEXT_CODE_PAGES_H

#include <stdint.h>

extern const uint16_t code_page_1251[128];
extern const uint16_t code_page_866[128];
extern const uint16_t code_page_1252[128];

#endif
