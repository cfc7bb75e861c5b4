# Echoes one line in capitals. Each key interrupts; the display is polled.

        .eqv  KEYBOARD_CONTROL  0
        .eqv  KEYBOARD_DATA     4
        .eqv  DISPLAY_CONTROL   8
        .eqv  DISPLAY_DATA      12

        .text
main:   lui   $s0, 0xffff               # the devices
        li    $t0, 2                    # let the keyboard interrupt
        sw    $t0, KEYBOARD_CONTROL($s0)
sleep:  b     sleep

        .ktext 0x80000180               # main uses no register any more, so none is saved
        lw    $k0, KEYBOARD_DATA($s0)   # reading the key takes the request back
        blt   $k0, 'a', busy
        bgt   $k0, 'z', busy
        addiu $k0, $k0, 'A' - 'a'
busy:   lw    $k1, DISPLAY_CONTROL($s0)
        andi  $k1, $k1, 1
        beqz  $k1, busy
        sw    $k0, DISPLAY_DATA($s0)
        beq   $k0, '\n', done
        eret
done:   li    $v0, 10
        syscall
