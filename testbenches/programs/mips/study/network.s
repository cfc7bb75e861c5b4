	.file	1 "network.c"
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
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	lui	$11,%hi(arcs)
	lui	$7,%hi(nodes)
	li	$10,1638400			# 0x190000
	addiu	$11,$11,%lo(arcs)
	li	$9,1013841920			# 0x3c6e0000
	move	$6,$0
	li	$5,1			# 0x1
	addiu	$7,$7,%lo(nodes)
	addiu	$10,$10,26125
	li	$12,12288			# 0x3000
	move	$2,$11
	ori	$9,$9,0xf35f
$L2:
	mul	$3,$5,$10
	sw	$0,12($2)
	sra	$4,$6,1
	addiu	$2,$2,16
	sll	$4,$4,5
	addiu	$6,$6,1
	addu	$4,$7,$4
	addu	$5,$3,$9
	sw	$4,-16($2)
	srl	$3,$5,19
	ext	$8,$5,8,8
	sll	$3,$3,5
	sw	$8,-8($2)
	addu	$3,$7,$3
	.set	noreorder
	.set	nomacro
	bne	$6,$12,$L2
	sw	$3,-12($2)
	.set	macro
	.set	reorder

	lui	$12,%hi(arcs+196608)
	li	$13,2			# 0x2
	move	$9,$0
	addiu	$12,$12,%lo(arcs+196608)
	li	$14,1			# 0x1
$L3:
	move	$2,$11
$L5:
	lw	$8,0($2)
	lw	$5,4($2)
	lw	$10,8($2)
	lw	$7,12($2)
	lw	$3,0($8)
	lw	$6,0($5)
	subu	$3,$3,$10
	addiu	$3,$3,24
	slt	$6,$6,$3
	.set	noreorder
	.set	nomacro
	beq	$6,$0,$L4
	lw	$4,4($5)
	.set	macro
	.set	reorder

	addiu	$4,$4,1
	sw	$3,0($5)
	addiu	$7,$7,1
	sw	$8,28($5)
	sw	$4,4($5)
	sw	$7,12($2)
$L4:
	addu	$4,$4,$7
	addiu	$2,$2,16
	.set	noreorder
	.set	nomacro
	bne	$2,$12,$L5
	addu	$9,$9,$4
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	bne	$13,$14,$L3
	li	$13,1			# 0x1
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
	move	$4,$9
	move	$5,$0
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
	xori	$2,$9,0x1e40
	.set	noreorder
	.set	nomacro
	jr	$31
	sltu	$2,$0,$2
	.set	macro
	.set	reorder

	.end	main
	.size	main, .-main
	.local	arcs
	.comm	arcs,196608,4
	.local	nodes
	.comm	nodes,262144,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
