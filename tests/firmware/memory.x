/* Fits both of QEMU's boards: the micro:bit (Cortex-M0) and the LM3S6965 (Cortex-M3). */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM   : ORIGIN = 0x20000000, LENGTH = 16K
}
