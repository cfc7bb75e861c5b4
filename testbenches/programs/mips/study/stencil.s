	.file	1 "stencil.c"
	.section .mdebug.abi32
	.previous
	.nan	legacy
	.module	fp=xx
	.module	nooddspreg
	.module	arch=mips32r2
	.text
	.section	.text.startup,"ax",@progbits
	.align	2
	.globl	main
	.set	nomips16
	.set	nomicromips
	.ent	main
	.type	main, @function
main:
	.frame	$sp,56,$31		# vars= 16, regs= 9/0, args= 0, gp= 0
	.mask	0x40ff0000,-4
	.fmask	0x00000000,0
	addiu	$sp,$sp,-56
	lui	$11,%hi(height)
	li	$8,1638400			# 0x190000
	li	$7,1013841920			# 0x3c6e0000
	sw	$fp,52($sp)
	move	$10,$0
	sw	$23,48($sp)
	move	$9,$0
	sw	$22,44($sp)
	li	$4,5			# 0x5
	sw	$21,40($sp)
	addiu	$11,$11,%lo(height)
	sw	$20,36($sp)
	addiu	$8,$8,26125
	sw	$19,32($sp)
	li	$12,100			# 0x64
	sw	$18,28($sp)
	sw	$17,24($sp)
	ori	$7,$7,0xf35f
	sw	$16,20($sp)
$L3:
	andi	$3,$9,0x7
	addu	$2,$3,$10
	sll	$2,$2,2
	addu	$2,$11,$2
$L2:
	mul	$5,$4,$8
	addiu	$3,$3,8
	addiu	$2,$2,32
	addu	$4,$5,$7
	slt	$5,$3,250
	srl	$6,$4,20
	.set	noreorder
	.set	nomacro
	bne	$5,$0,$L2
	sw	$6,-32($2)
	.set	macro
	.set	reorder

	addiu	$9,$9,1
	.set	noreorder
	.set	nomacro
	bne	$9,$12,$L3
	addiu	$10,$10,250
	.set	macro
	.set	reorder

	lui	$2,%hi(speed+1000)
	addiu	$23,$11,1992
	addiu	$12,$2,%lo(speed+1000)
	lui	$2,%hi(energy+1000)
	move	$15,$0
	addiu	$9,$2,%lo(energy+1000)
	li	$2,65536			# 0x10000
	ori	$2,$2,0x8698
	addu	$2,$11,$2
	sw	$2,12($sp)
$L4:
	lw	$10,-992($23)
	addiu	$8,$23,-1992
	lw	$6,-988($23)
	addiu	$7,$23,8
	addiu	$3,$23,-992
	sw	$12,4($sp)
	move	$5,$9
	sw	$9,8($sp)
	move	$4,$12
	sw	$23,0($sp)
	move	$2,$10
$L5:
	lw	$12,4($7)
	sll	$11,$6,2
	lw	$9,4($8)
	addiu	$4,$4,32
	lw	$14,8($3)
	addiu	$8,$8,32
	lw	$10,-28($4)
	addiu	$7,$7,32
	addu	$9,$9,$12
	lw	$23,4($5)
	lw	$19,-20($4)
	sll	$21,$14,2
	subu	$9,$9,$11
	lw	$22,-24($4)
	lw	$16,-16($4)
	addiu	$5,$5,32
	addu	$9,$9,$14
	lw	$13,12($3)
	lw	$20,-24($5)
	addiu	$3,$3,32
	addu	$9,$9,$10
	lw	$17,-20($5)
	lw	$12,-16($3)
	sll	$18,$13,2
	addu	$2,$9,$2
	lw	$9,-16($5)
	lw	$11,-12($3)
	mul	$fp,$2,$2
	sw	$2,-28($4)
	srl	$10,$2,3
	sll	$25,$12,2
	addu	$10,$10,$6
	sll	$24,$11,2
	sw	$10,-28($3)
	lw	$6,-24($8)
	addu	$2,$fp,$23
	lw	$23,-24($7)
	sw	$2,-28($5)
	addu	$6,$6,$23
	addu	$6,$6,$10
	addu	$6,$6,$13
	addu	$6,$6,$22
	subu	$6,$6,$21
	mul	$21,$6,$6
	sw	$6,-24($4)
	srl	$10,$6,3
	addu	$14,$10,$14
	sw	$14,-24($3)
	addu	$6,$21,$20
	lw	$20,-20($8)
	addu	$10,$2,$6
	lw	$2,-20($7)
	sw	$6,-24($5)
	addu	$2,$20,$2
	addu	$2,$2,$12
	addu	$2,$2,$19
	subu	$2,$2,$18
	addu	$2,$2,$14
	mul	$14,$2,$2
	sw	$2,-20($4)
	srl	$6,$2,3
	addu	$13,$6,$13
	sw	$13,-20($3)
	lw	$6,-16($8)
	addu	$2,$14,$17
	lw	$14,-16($7)
	addu	$10,$10,$2
	sw	$2,-20($5)
	addu	$2,$6,$14
	addu	$2,$2,$11
	addu	$2,$2,$16
	subu	$2,$2,$25
	addu	$2,$2,$13
	mul	$6,$2,$2
	sw	$2,-16($4)
	srl	$2,$2,3
	addu	$2,$2,$12
	sw	$2,-16($3)
	addu	$9,$6,$9
	sw	$9,-16($5)
	addu	$9,$10,$9
	lw	$13,-8($3)
	lw	$6,-12($7)
	lw	$20,-12($8)
	lw	$14,-12($4)
	sll	$17,$13,2
	lw	$12,-4($3)
	addu	$20,$20,$6
	lw	$18,-8($4)
	lw	$10,0($3)
	addu	$20,$20,$13
	lw	$16,-4($4)
	sll	$25,$12,2
	lw	$19,-12($5)
	addu	$20,$20,$14
	lw	$21,-4($5)
	lw	$6,4($3)
	sll	$14,$10,2
	subu	$20,$20,$24
	lw	$24,-8($5)
	lw	$22,0($4)
	addu	$2,$20,$2
	lw	$23,0($5)
	srl	$20,$2,3
	sw	$2,-12($4)
	mul	$fp,$2,$2
	addu	$20,$20,$11
	sw	$20,-12($3)
	lw	$11,-8($7)
	lw	$2,-8($8)
	addu	$19,$fp,$19
	addu	$2,$2,$11
	addu	$9,$9,$19
	sw	$19,-12($5)
	addu	$2,$2,$12
	addu	$2,$2,$18
	subu	$2,$2,$17
	addu	$2,$2,$20
	srl	$11,$2,3
	sw	$2,-8($4)
	mul	$17,$2,$2
	addu	$11,$11,$13
	sw	$11,-8($3)
	lw	$13,-4($7)
	lw	$2,-4($8)
	addu	$24,$17,$24
	addu	$2,$2,$13
	addu	$9,$9,$24
	sw	$24,-8($5)
	addu	$2,$2,$10
	addu	$2,$2,$16
	subu	$2,$2,$25
	addu	$2,$2,$11
	mul	$13,$2,$2
	sw	$2,-4($4)
	srl	$11,$2,3
	addu	$12,$11,$12
	sw	$12,-4($3)
	lw	$11,0($8)
	addu	$2,$13,$21
	lw	$13,0($7)
	addu	$9,$9,$2
	sw	$2,-4($5)
	addu	$2,$11,$13
	addu	$2,$2,$6
	addu	$2,$2,$22
	subu	$2,$2,$14
	addu	$2,$2,$12
	mul	$11,$2,$2
	sw	$2,0($4)
	srl	$2,$2,3
	addu	$2,$2,$10
	sw	$2,0($3)
	addu	$23,$11,$23
	addu	$9,$9,$23
	sw	$23,0($5)
	addu	$15,$15,$9
	lw	$9,0($sp)
	.set	noreorder
	.set	nomacro
	bne	$3,$9,$L5
	lw	$12,4($sp)
	.set	macro
	.set	reorder

	addiu	$23,$3,1000
	lw	$9,8($sp)
	lw	$2,12($sp)
	addiu	$12,$12,1000
	.set	noreorder
	.set	nomacro
	bne	$23,$2,$L4
	addiu	$9,$9,1000
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
	move	$5,$0
	move	$4,$15
#APP
 # 9 "../c/syscalls.h" 1
	syscall
 # 0 "" 2
#NO_APP
	li	$2,11			# 0xb
	li	$4,10			# 0xa
#APP
 # 9 "../c/syscalls.h" 1
	syscall
 # 0 "" 2
#NO_APP
	li	$2,-1553727488			# 0xffffffffa3640000
	lw	$fp,52($sp)
	lw	$23,48($sp)
	addiu	$2,$2,6141
	lw	$22,44($sp)
	lw	$21,40($sp)
	addu	$2,$15,$2
	lw	$20,36($sp)
	lw	$19,32($sp)
	lw	$18,28($sp)
	sltu	$2,$0,$2
	lw	$17,24($sp)
	lw	$16,20($sp)
	.set	noreorder
	.set	nomacro
	jr	$31
	addiu	$sp,$sp,56
	.set	macro
	.set	reorder

	.end	main
	.size	main, .-main
	.local	energy
	.comm	energy,100000,4
	.local	speed
	.comm	speed,100000,4
	.local	height
	.comm	height,100000,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
