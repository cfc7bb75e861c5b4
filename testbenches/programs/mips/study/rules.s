	.file	1 "rules.c"
	.section .mdebug.abi32
	.previous
	.nan	legacy
	.module	fp=xx
	.module	nooddspreg
	.module	arch=mips32r2
	.text
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0100
	.type	rule0100, @function
rule0100:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,20($4)
	lw	$2,0($4)
	lw	$5,4($4)
	xori	$3,$3,0x40
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L2
	sw	$2,0($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,256($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,256($2)
	sw	$3,36($4)
$L2:
	lw	$3,48($4)
	li	$2,64			# 0x40
	beq	$3,$2,$L5
	srl	$5,$5,3

	lw	$2,36($4)
	subu	$2,$2,$5
	sw	$2,36($4)
$L5:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0100
	.size	rule0100, .-rule0100
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0101
	.type	rule0101, @function
rule0101:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,24($4)
	lw	$2,4($4)
	lw	$5,8($4)
	xori	$3,$3,0x41
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L7
	sw	$2,4($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,260($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,260($2)
	sw	$3,40($4)
$L7:
	lw	$3,0($4)
	li	$2,65			# 0x41
	beq	$3,$2,$L9
	srl	$5,$5,3

	lw	$2,40($4)
	subu	$2,$2,$5
	sw	$2,40($4)
$L9:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0101
	.size	rule0101, .-rule0101
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0102
	.type	rule0102, @function
rule0102:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,28($4)
	lw	$3,8($4)
	lw	$2,12($4)
	xori	$5,$5,0x42
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L11
	sw	$3,8($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,264($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,264($2)
	sw	$3,0($4)
$L11:
	lw	$3,4($4)
	li	$2,66			# 0x42
	beq	$3,$2,$L13
	nop

	lw	$3,0($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L13:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0102
	.size	rule0102, .-rule0102
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0103
	.type	rule0103, @function
rule0103:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,32($4)
	lw	$3,12($4)
	lw	$2,16($4)
	xori	$5,$5,0x43
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L15
	sw	$3,12($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,268($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,268($2)
	sw	$3,4($4)
$L15:
	lw	$3,8($4)
	li	$2,67			# 0x43
	beq	$3,$2,$L17
	nop

	lw	$3,4($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L17:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0103
	.size	rule0103, .-rule0103
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0104
	.type	rule0104, @function
rule0104:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,20($4)
	xori	$5,$5,0x44
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L19
	sw	$3,16($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,272($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,272($2)
	sw	$3,8($4)
$L19:
	lw	$3,12($4)
	li	$2,68			# 0x44
	beq	$3,$2,$L21
	nop

	lw	$3,8($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L21:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0104
	.size	rule0104, .-rule0104
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0105
	.type	rule0105, @function
rule0105:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,40($4)
	lw	$3,20($4)
	lw	$2,24($4)
	xori	$5,$5,0x45
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L23
	sw	$3,20($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,276($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,276($2)
	sw	$3,12($4)
$L23:
	lw	$3,16($4)
	li	$2,69			# 0x45
	beq	$3,$2,$L25
	nop

	lw	$3,0($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L25:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0105
	.size	rule0105, .-rule0105
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0106
	.type	rule0106, @function
rule0106:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,0($4)
	xori	$5,$5,0x46
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L27
	sw	$3,24($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,280($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,280($2)
	sw	$3,16($4)
$L27:
	lw	$3,20($4)
	li	$2,70			# 0x46
	beq	$3,$2,$L29
	nop

	lw	$3,4($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L29:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0106
	.size	rule0106, .-rule0106
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0107
	.type	rule0107, @function
rule0107:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,4($4)
	xori	$5,$5,0x47
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L31
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,284($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,284($2)
	sw	$3,20($4)
$L31:
	lw	$3,24($4)
	li	$2,71			# 0x47
	beq	$3,$2,$L33
	nop

	lw	$3,8($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L33:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0107
	.size	rule0107, .-rule0107
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0110
	.type	rule0110, @function
rule0110:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,8($4)
	xori	$5,$5,0x48
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L35
	sw	$3,32($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,288($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,288($2)
	sw	$3,24($4)
$L35:
	lw	$3,28($4)
	li	$2,72			# 0x48
	beq	$3,$2,$L37
	nop

	lw	$3,0($4)
	lw	$2,4($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L37:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0110
	.size	rule0110, .-rule0110
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0111
	.type	rule0111, @function
rule0111:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,56($4)
	lw	$3,36($4)
	lw	$2,12($4)
	xori	$5,$5,0x49
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L39
	sw	$3,36($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,292($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,292($2)
	sw	$3,28($4)
$L39:
	lw	$3,32($4)
	li	$2,73			# 0x49
	beq	$3,$2,$L41
	nop

	lw	$3,4($4)
	lw	$2,8($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L41:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0111
	.size	rule0111, .-rule0111
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0112
	.type	rule0112, @function
rule0112:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,60($4)
	lw	$3,40($4)
	lw	$2,16($4)
	xori	$5,$5,0x4a
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L43
	sw	$3,40($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,296($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,296($2)
	sw	$3,32($4)
$L43:
	lw	$3,36($4)
	li	$2,74			# 0x4a
	beq	$3,$2,$L45
	nop

	lw	$3,8($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L45:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0112
	.size	rule0112, .-rule0112
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0113
	.type	rule0113, @function
rule0113:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,0($4)
	lw	$3,44($4)
	lw	$2,20($4)
	xori	$6,$5,0x4b
	addu	$3,$3,$6
	andi	$2,$2,0xf
	bne	$2,$0,$L47
	sw	$3,44($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,300($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,300($2)
	sw	$3,36($4)
$L47:
	lw	$3,40($4)
	li	$2,75			# 0x4b
	beq	$3,$2,$L49
	srl	$5,$5,3

	lw	$2,16($4)
	subu	$2,$2,$5
	sw	$2,16($4)
$L49:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0113
	.size	rule0113, .-rule0113
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0114
	.type	rule0114, @function
rule0114:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$3,48($4)
	lw	$2,24($4)
	xori	$6,$5,0x4c
	addu	$3,$3,$6
	ext	$2,$2,1,4
	bne	$2,$0,$L51
	sw	$3,48($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,304($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,304($2)
	sw	$3,40($4)
$L51:
	lw	$3,44($4)
	li	$2,76			# 0x4c
	beq	$3,$2,$L53
	srl	$5,$5,3

	lw	$2,20($4)
	subu	$2,$2,$5
	sw	$2,20($4)
$L53:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0114
	.size	rule0114, .-rule0114
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0115
	.type	rule0115, @function
rule0115:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,8($4)
	lw	$2,52($4)
	lw	$5,0($4)
	xori	$6,$3,0x4d
	addu	$2,$2,$6
	ext	$6,$5,2,4
	bne	$6,$0,$L55
	sw	$2,52($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,308($2)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,308($2)
	sw	$5,0($4)
$L55:
	lw	$5,48($4)
	li	$2,77			# 0x4d
	beq	$5,$2,$L57
	srl	$3,$3,3

	lw	$2,24($4)
	subu	$2,$2,$3
	sw	$2,24($4)
$L57:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0115
	.size	rule0115, .-rule0115
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0116
	.type	rule0116, @function
rule0116:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,12($4)
	lw	$2,56($4)
	lw	$5,4($4)
	xori	$3,$3,0x4e
	addu	$2,$2,$3
	ext	$3,$5,3,4
	bne	$3,$0,$L59
	sw	$2,56($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,312($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,312($2)
	sw	$5,4($4)
$L59:
	lw	$2,0($4)
	li	$3,78			# 0x4e
	beq	$2,$3,$L61
	srl	$2,$2,3

	lw	$3,28($4)
	subu	$2,$3,$2
	sw	$2,28($4)
$L61:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0116
	.size	rule0116, .-rule0116
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0117
	.type	rule0117, @function
rule0117:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,16($4)
	lw	$2,60($4)
	lw	$5,8($4)
	xori	$3,$3,0x4f
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L63
	sw	$2,60($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,316($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,316($2)
	sw	$5,8($4)
$L63:
	lw	$2,4($4)
	li	$3,79			# 0x4f
	beq	$2,$3,$L65
	srl	$2,$2,3

	lw	$3,32($4)
	subu	$2,$3,$2
	sw	$2,32($4)
$L65:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0117
	.size	rule0117, .-rule0117
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0120
	.type	rule0120, @function
rule0120:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,20($4)
	lw	$2,0($4)
	lw	$5,12($4)
	xori	$3,$3,0x50
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L67
	sw	$2,0($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,320($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,320($2)
	sw	$5,12($4)
$L67:
	lw	$2,8($4)
	li	$3,80			# 0x50
	beq	$2,$3,$L69
	srl	$2,$2,3

	lw	$3,36($4)
	subu	$2,$3,$2
	sw	$2,36($4)
$L69:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0120
	.size	rule0120, .-rule0120
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0121
	.type	rule0121, @function
rule0121:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,24($4)
	lw	$2,4($4)
	lw	$5,16($4)
	xori	$3,$3,0x51
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L71
	sw	$2,4($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,324($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,324($2)
	sw	$5,16($4)
$L71:
	lw	$3,12($4)
	li	$2,81			# 0x51
	beq	$3,$2,$L73
	nop

	lw	$3,0($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L73:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0121
	.size	rule0121, .-rule0121
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0122
	.type	rule0122, @function
rule0122:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,28($4)
	lw	$2,8($4)
	lw	$5,20($4)
	xori	$3,$3,0x52
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L75
	sw	$2,8($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,328($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,328($2)
	sw	$5,20($4)
$L75:
	lw	$3,16($4)
	li	$2,82			# 0x52
	beq	$3,$2,$L77
	nop

	lw	$3,4($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L77:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0122
	.size	rule0122, .-rule0122
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0123
	.type	rule0123, @function
rule0123:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,32($4)
	lw	$2,12($4)
	lw	$5,24($4)
	xori	$3,$3,0x53
	addu	$2,$2,$3
	ext	$3,$5,3,4
	bne	$3,$0,$L79
	sw	$2,12($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,332($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,332($2)
	sw	$5,24($4)
$L79:
	lw	$3,20($4)
	li	$2,83			# 0x53
	beq	$3,$2,$L81
	nop

	lw	$3,8($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L81:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0123
	.size	rule0123, .-rule0123
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0124
	.type	rule0124, @function
rule0124:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,36($4)
	lw	$2,16($4)
	lw	$5,0($4)
	xori	$3,$3,0x54
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L83
	sw	$2,16($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,336($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,336($2)
	sw	$3,28($4)
$L83:
	lw	$3,24($4)
	li	$2,84			# 0x54
	beq	$3,$2,$L85
	srl	$5,$5,3

	lw	$2,52($4)
	subu	$2,$2,$5
	sw	$2,52($4)
$L85:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0124
	.size	rule0124, .-rule0124
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0125
	.type	rule0125, @function
rule0125:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,40($4)
	lw	$2,20($4)
	lw	$5,4($4)
	xori	$3,$3,0x55
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L87
	sw	$2,20($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,340($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,340($2)
	sw	$3,32($4)
$L87:
	lw	$3,28($4)
	li	$2,85			# 0x55
	beq	$3,$2,$L89
	srl	$5,$5,3

	lw	$2,56($4)
	subu	$2,$2,$5
	sw	$2,56($4)
$L89:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0125
	.size	rule0125, .-rule0125
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0126
	.type	rule0126, @function
rule0126:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,44($4)
	lw	$2,24($4)
	lw	$5,8($4)
	xori	$3,$3,0x56
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L91
	sw	$2,24($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,344($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,344($2)
	sw	$3,36($4)
$L91:
	lw	$3,32($4)
	li	$2,86			# 0x56
	beq	$3,$2,$L93
	srl	$5,$5,3

	lw	$2,60($4)
	subu	$2,$2,$5
	sw	$2,60($4)
$L93:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0126
	.size	rule0126, .-rule0126
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0127
	.type	rule0127, @function
rule0127:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,12($4)
	xori	$5,$5,0x57
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L95
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,348($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,348($2)
	sw	$3,40($4)
$L95:
	lw	$3,36($4)
	li	$2,87			# 0x57
	beq	$3,$2,$L97
	nop

	lw	$2,0($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L97:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0127
	.size	rule0127, .-rule0127
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0130
	.type	rule0130, @function
rule0130:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,16($4)
	xori	$5,$5,0x58
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L99
	sw	$3,32($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,352($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,352($2)
	sw	$3,0($4)
$L99:
	lw	$3,40($4)
	li	$2,88			# 0x58
	beq	$3,$2,$L101
	nop

	lw	$2,4($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L101:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0130
	.size	rule0130, .-rule0130
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0131
	.type	rule0131, @function
rule0131:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,56($4)
	lw	$3,36($4)
	lw	$2,20($4)
	xori	$5,$5,0x59
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L103
	sw	$3,36($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,356($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,356($2)
	sw	$3,4($4)
$L103:
	lw	$3,44($4)
	li	$2,89			# 0x59
	beq	$3,$2,$L105
	nop

	lw	$2,8($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L105:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0131
	.size	rule0131, .-rule0131
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0132
	.type	rule0132, @function
rule0132:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,60($4)
	lw	$3,40($4)
	lw	$2,24($4)
	xori	$5,$5,0x5a
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L107
	sw	$3,40($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,360($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,360($2)
	sw	$3,8($4)
$L107:
	lw	$3,48($4)
	li	$2,90			# 0x5a
	beq	$3,$2,$L109
	nop

	lw	$3,0($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L109:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0132
	.size	rule0132, .-rule0132
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0133
	.type	rule0133, @function
rule0133:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,0($4)
	lw	$3,44($4)
	xori	$5,$2,0x5b
	addu	$3,$3,$5
	ext	$5,$2,1,4
	bne	$5,$0,$L111
	sw	$3,44($4)

	lui	$3,%hi(uses)
	lw	$5,12($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,364($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,364($3)
	sw	$5,12($4)
$L111:
	li	$3,91			# 0x5b
	beq	$2,$3,$L113
	nop

	lw	$3,4($4)
	lw	$2,16($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,16($4)
$L113:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0133
	.size	rule0133, .-rule0133
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0134
	.type	rule0134, @function
rule0134:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,4($4)
	lw	$3,48($4)
	xori	$5,$2,0x5c
	addu	$3,$3,$5
	ext	$5,$2,2,4
	bne	$5,$0,$L115
	sw	$3,48($4)

	lui	$3,%hi(uses)
	lw	$5,16($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,368($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,368($3)
	sw	$5,16($4)
$L115:
	li	$3,92			# 0x5c
	beq	$2,$3,$L117
	nop

	lw	$3,8($4)
	lw	$2,20($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,20($4)
$L117:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0134
	.size	rule0134, .-rule0134
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0135
	.type	rule0135, @function
rule0135:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,8($4)
	lw	$3,52($4)
	xori	$5,$2,0x5d
	addu	$3,$3,$5
	ext	$5,$2,3,4
	bne	$5,$0,$L119
	sw	$3,52($4)

	lui	$3,%hi(uses)
	lw	$5,20($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,372($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,372($3)
	sw	$5,20($4)
$L119:
	li	$3,93			# 0x5d
	beq	$2,$3,$L121
	nop

	lw	$3,0($4)
	lw	$2,24($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,24($4)
$L121:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0135
	.size	rule0135, .-rule0135
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0136
	.type	rule0136, @function
rule0136:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,12($4)
	lw	$3,56($4)
	xori	$5,$2,0x5e
	addu	$3,$3,$5
	ext	$5,$2,4,4
	bne	$5,$0,$L123
	sw	$3,56($4)

	lui	$3,%hi(uses)
	lw	$5,24($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,376($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,376($3)
	sw	$5,24($4)
$L123:
	li	$3,94			# 0x5e
	beq	$2,$3,$L125
	nop

	lw	$3,4($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L125:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0136
	.size	rule0136, .-rule0136
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0137
	.type	rule0137, @function
rule0137:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,16($4)
	lw	$3,60($4)
	xori	$5,$2,0x5f
	addu	$3,$3,$5
	andi	$5,$2,0xf
	bne	$5,$0,$L127
	sw	$3,60($4)

	lui	$3,%hi(uses)
	lw	$5,28($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,380($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,380($3)
	sw	$5,28($4)
$L127:
	li	$3,95			# 0x5f
	beq	$2,$3,$L129
	nop

	lw	$3,8($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L129:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0137
	.size	rule0137, .-rule0137
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0140
	.type	rule0140, @function
rule0140:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,20($4)
	lw	$5,0($4)
	xori	$2,$3,0x60
	addu	$2,$2,$5
	ext	$5,$3,1,4
	bne	$5,$0,$L131
	sw	$2,0($4)

	lui	$5,%hi(uses)
	lw	$6,32($4)
	addiu	$5,$5,%lo(uses)
	lw	$7,384($5)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,384($5)
	sw	$6,32($4)
$L131:
	li	$5,96			# 0x60
	beq	$3,$5,$L133
	srl	$2,$2,3

	lw	$3,36($4)
	subu	$2,$3,$2
	sw	$2,36($4)
$L133:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0140
	.size	rule0140, .-rule0140
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0141
	.type	rule0141, @function
rule0141:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,24($4)
	lw	$5,4($4)
	xori	$2,$3,0x61
	addu	$2,$2,$5
	ext	$5,$3,2,4
	bne	$5,$0,$L135
	sw	$2,4($4)

	lui	$5,%hi(uses)
	lw	$6,36($4)
	addiu	$5,$5,%lo(uses)
	lw	$7,388($5)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,388($5)
	sw	$6,36($4)
$L135:
	li	$5,97			# 0x61
	beq	$3,$5,$L137
	srl	$2,$2,3

	lw	$3,40($4)
	subu	$2,$3,$2
	sw	$2,40($4)
$L137:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0141
	.size	rule0141, .-rule0141
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0142
	.type	rule0142, @function
rule0142:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,28($4)
	lw	$6,8($4)
	lw	$3,0($4)
	xori	$2,$5,0x62
	addu	$2,$2,$6
	ext	$3,$3,3,4
	bne	$3,$0,$L139
	sw	$2,8($4)

	lui	$3,%hi(uses)
	lw	$6,40($4)
	addiu	$3,$3,%lo(uses)
	lw	$7,392($3)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,392($3)
	sw	$6,40($4)
$L139:
	li	$3,98			# 0x62
	beq	$5,$3,$L141
	srl	$2,$2,3

	lw	$3,44($4)
	subu	$2,$3,$2
	sw	$2,44($4)
$L141:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0142
	.size	rule0142, .-rule0142
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0143
	.type	rule0143, @function
rule0143:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,32($4)
	lw	$3,12($4)
	lw	$2,4($4)
	xori	$6,$5,0x63
	addu	$3,$3,$6
	ext	$2,$2,4,4
	bne	$2,$0,$L143
	sw	$3,12($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,396($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,396($2)
	sw	$3,0($4)
$L143:
	li	$2,99			# 0x63
	beq	$5,$2,$L145
	nop

	lw	$3,0($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L145:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0143
	.size	rule0143, .-rule0143
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0144
	.type	rule0144, @function
rule0144:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,8($4)
	xori	$6,$5,0x64
	addu	$3,$3,$6
	andi	$2,$2,0xf
	bne	$2,$0,$L147
	sw	$3,16($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,400($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,400($2)
	sw	$3,4($4)
$L147:
	li	$2,100			# 0x64
	beq	$5,$2,$L149
	nop

	lw	$3,4($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L149:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0144
	.size	rule0144, .-rule0144
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0145
	.type	rule0145, @function
rule0145:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,40($4)
	lw	$3,20($4)
	lw	$2,12($4)
	xori	$6,$5,0x65
	addu	$3,$3,$6
	ext	$2,$2,1,4
	bne	$2,$0,$L151
	sw	$3,20($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,404($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,404($2)
	sw	$3,8($4)
$L151:
	li	$2,101			# 0x65
	beq	$5,$2,$L153
	nop

	lw	$3,8($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L153:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0145
	.size	rule0145, .-rule0145
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0146
	.type	rule0146, @function
rule0146:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,16($4)
	xori	$6,$5,0x66
	addu	$3,$3,$6
	ext	$2,$2,2,4
	bne	$2,$0,$L155
	sw	$3,24($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,408($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,408($2)
	sw	$3,12($4)
$L155:
	li	$2,102			# 0x66
	beq	$5,$2,$L157
	nop

	lw	$3,0($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L157:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0146
	.size	rule0146, .-rule0146
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0147
	.type	rule0147, @function
rule0147:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,20($4)
	xori	$6,$5,0x67
	addu	$3,$3,$6
	ext	$2,$2,3,4
	bne	$2,$0,$L159
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,412($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,412($2)
	sw	$3,16($4)
$L159:
	li	$2,103			# 0x67
	beq	$5,$2,$L161
	nop

	lw	$3,4($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L161:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0147
	.size	rule0147, .-rule0147
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0150
	.type	rule0150, @function
rule0150:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,24($4)
	xori	$5,$5,0x68
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L163
	sw	$3,32($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,416($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,416($2)
	sw	$3,20($4)
$L163:
	lw	$3,0($4)
	li	$2,104			# 0x68
	beq	$3,$2,$L165
	nop

	lw	$3,8($4)
	lw	$2,4($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L165:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0150
	.size	rule0150, .-rule0150
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0151
	.type	rule0151, @function
rule0151:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,56($4)
	lw	$2,36($4)
	lw	$5,0($4)
	xori	$3,$3,0x69
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L167
	sw	$2,36($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,420($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,420($2)
	sw	$3,24($4)
$L167:
	lw	$3,4($4)
	li	$2,105			# 0x69
	beq	$3,$2,$L169
	srl	$5,$5,3

	lw	$2,8($4)
	subu	$2,$2,$5
	sw	$2,8($4)
$L169:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0151
	.size	rule0151, .-rule0151
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0152
	.type	rule0152, @function
rule0152:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,60($4)
	lw	$2,40($4)
	lw	$5,4($4)
	xori	$3,$3,0x6a
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L171
	sw	$2,40($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,424($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,424($2)
	sw	$3,28($4)
$L171:
	lw	$3,8($4)
	li	$2,106			# 0x6a
	beq	$3,$2,$L173
	srl	$5,$5,3

	lw	$2,12($4)
	subu	$2,$2,$5
	sw	$2,12($4)
$L173:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0152
	.size	rule0152, .-rule0152
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0153
	.type	rule0153, @function
rule0153:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,0($4)
	lw	$2,44($4)
	lw	$5,8($4)
	xori	$3,$3,0x6b
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L175
	sw	$2,44($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,428($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,428($2)
	sw	$3,32($4)
$L175:
	lw	$3,12($4)
	li	$2,107			# 0x6b
	beq	$3,$2,$L177
	srl	$5,$5,3

	lw	$2,16($4)
	subu	$2,$2,$5
	sw	$2,16($4)
$L177:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0153
	.size	rule0153, .-rule0153
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0154
	.type	rule0154, @function
rule0154:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$3,48($4)
	lw	$2,12($4)
	xori	$5,$5,0x6c
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L179
	sw	$3,48($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,432($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,432($2)
	sw	$3,36($4)
$L179:
	lw	$3,16($4)
	li	$2,108			# 0x6c
	beq	$3,$2,$L181
	nop

	lw	$3,0($4)
	lw	$2,20($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,20($4)
$L181:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0154
	.size	rule0154, .-rule0154
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0155
	.type	rule0155, @function
rule0155:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$3,52($4)
	lw	$2,16($4)
	xori	$5,$5,0x6d
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L183
	sw	$3,52($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,436($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,436($2)
	sw	$3,40($4)
$L183:
	lw	$3,20($4)
	li	$2,109			# 0x6d
	beq	$3,$2,$L185
	nop

	lw	$3,4($4)
	lw	$2,24($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,24($4)
$L185:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0155
	.size	rule0155, .-rule0155
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0156
	.type	rule0156, @function
rule0156:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,12($4)
	lw	$3,56($4)
	lw	$2,20($4)
	xori	$5,$5,0x6e
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L187
	sw	$3,56($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,440($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,440($2)
	sw	$3,0($4)
$L187:
	lw	$3,24($4)
	li	$2,110			# 0x6e
	beq	$3,$2,$L189
	nop

	lw	$3,8($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L189:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0156
	.size	rule0156, .-rule0156
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0157
	.type	rule0157, @function
rule0157:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,16($4)
	lw	$3,60($4)
	lw	$2,24($4)
	xori	$5,$5,0x6f
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L191
	sw	$3,60($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,444($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,444($2)
	sw	$3,4($4)
$L191:
	lw	$3,28($4)
	li	$2,111			# 0x6f
	beq	$3,$2,$L193
	nop

	lw	$3,0($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L193:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0157
	.size	rule0157, .-rule0157
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0160
	.type	rule0160, @function
rule0160:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,20($4)
	lw	$3,0($4)
	xori	$2,$2,0x70
	addu	$2,$2,$3
	ext	$3,$2,2,4
	bne	$3,$0,$L195
	sw	$2,0($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,448($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,448($2)
	sw	$3,8($4)
$L195:
	lw	$3,32($4)
	li	$2,112			# 0x70
	beq	$3,$2,$L197
	nop

	lw	$3,4($4)
	lw	$2,36($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,36($4)
$L197:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0160
	.size	rule0160, .-rule0160
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0161
	.type	rule0161, @function
rule0161:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,24($4)
	lw	$3,4($4)
	xori	$2,$2,0x71
	addu	$2,$2,$3
	ext	$3,$2,3,4
	bne	$3,$0,$L199
	sw	$2,4($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,452($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,452($2)
	sw	$3,12($4)
$L199:
	lw	$3,36($4)
	li	$2,113			# 0x71
	beq	$3,$2,$L201
	nop

	lw	$3,8($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L201:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0161
	.size	rule0161, .-rule0161
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0162
	.type	rule0162, @function
rule0162:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,28($4)
	lw	$3,8($4)
	xori	$2,$2,0x72
	addu	$2,$2,$3
	ext	$3,$2,4,4
	bne	$3,$0,$L203
	sw	$2,8($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,456($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,456($2)
	sw	$3,16($4)
$L203:
	lw	$3,40($4)
	li	$2,114			# 0x72
	beq	$3,$2,$L205
	nop

	lw	$3,0($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L205:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0162
	.size	rule0162, .-rule0162
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0163
	.type	rule0163, @function
rule0163:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,32($4)
	lw	$3,12($4)
	xori	$2,$2,0x73
	addu	$2,$2,$3
	andi	$3,$2,0xf
	bne	$3,$0,$L207
	sw	$2,12($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,460($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,460($2)
	sw	$3,20($4)
$L207:
	lw	$3,44($4)
	li	$2,115			# 0x73
	beq	$3,$2,$L209
	nop

	lw	$3,4($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L209:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0163
	.size	rule0163, .-rule0163
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0164
	.type	rule0164, @function
rule0164:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,36($4)
	lw	$3,16($4)
	xori	$2,$2,0x74
	addu	$2,$2,$3
	ext	$3,$2,1,4
	bne	$3,$0,$L211
	sw	$2,16($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,464($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,464($2)
	sw	$3,24($4)
$L211:
	lw	$3,48($4)
	li	$2,116			# 0x74
	beq	$3,$2,$L213
	nop

	lw	$3,8($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L213:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0164
	.size	rule0164, .-rule0164
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0165
	.type	rule0165, @function
rule0165:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,40($4)
	lw	$3,20($4)
	xori	$2,$2,0x75
	addu	$2,$2,$3
	ext	$3,$2,2,4
	bne	$3,$0,$L215
	sw	$2,20($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,468($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,468($2)
	sw	$3,28($4)
$L215:
	lw	$2,0($4)
	li	$3,117			# 0x75
	beq	$2,$3,$L217
	srl	$2,$2,3

	lw	$3,56($4)
	subu	$2,$3,$2
	sw	$2,56($4)
$L217:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0165
	.size	rule0165, .-rule0165
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0166
	.type	rule0166, @function
rule0166:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,44($4)
	lw	$3,24($4)
	xori	$2,$2,0x76
	addu	$2,$2,$3
	ext	$3,$2,3,4
	bne	$3,$0,$L219
	sw	$2,24($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,472($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,472($2)
	sw	$3,32($4)
$L219:
	lw	$2,4($4)
	li	$3,118			# 0x76
	beq	$2,$3,$L221
	srl	$2,$2,3

	lw	$3,60($4)
	subu	$2,$3,$2
	sw	$2,60($4)
$L221:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0166
	.size	rule0166, .-rule0166
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0167
	.type	rule0167, @function
rule0167:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,48($4)
	lw	$2,28($4)
	lw	$5,0($4)
	xori	$3,$3,0x77
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L223
	sw	$2,28($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,476($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,476($2)
	sw	$3,36($4)
$L223:
	lw	$2,8($4)
	li	$3,119			# 0x77
	beq	$2,$3,$L225
	srl	$2,$2,3

	subu	$5,$5,$2
	sw	$5,0($4)
$L225:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0167
	.size	rule0167, .-rule0167
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0170
	.type	rule0170, @function
rule0170:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,52($4)
	lw	$2,32($4)
	lw	$5,4($4)
	xori	$3,$3,0x78
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L227
	sw	$2,32($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,480($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,480($2)
	sw	$3,40($4)
$L227:
	lw	$3,12($4)
	li	$2,120			# 0x78
	beq	$3,$2,$L229
	nop

	lw	$2,0($4)
	srl	$2,$2,3
	subu	$5,$5,$2
	sw	$5,4($4)
$L229:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0170
	.size	rule0170, .-rule0170
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0171
	.type	rule0171, @function
rule0171:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,56($4)
	lw	$2,36($4)
	lw	$5,8($4)
	xori	$3,$3,0x79
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L231
	sw	$2,36($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,484($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,484($2)
	sw	$3,0($4)
$L231:
	lw	$3,16($4)
	li	$2,121			# 0x79
	beq	$3,$2,$L233
	nop

	lw	$2,4($4)
	srl	$2,$2,3
	subu	$5,$5,$2
	sw	$5,8($4)
$L233:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0171
	.size	rule0171, .-rule0171
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0172
	.type	rule0172, @function
rule0172:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,60($4)
	lw	$2,40($4)
	lw	$5,12($4)
	xori	$3,$3,0x7a
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L235
	sw	$2,40($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,488($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,488($2)
	sw	$3,4($4)
$L235:
	lw	$3,20($4)
	li	$2,122			# 0x7a
	beq	$3,$2,$L237
	nop

	lw	$2,8($4)
	srl	$2,$2,3
	subu	$5,$5,$2
	sw	$5,12($4)
$L237:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0172
	.size	rule0172, .-rule0172
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0173
	.type	rule0173, @function
rule0173:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,0($4)
	lw	$2,44($4)
	lw	$3,16($4)
	xori	$6,$5,0x7b
	addu	$2,$2,$6
	ext	$6,$3,3,4
	bne	$6,$0,$L239
	sw	$2,44($4)

	lui	$2,%hi(uses)
	lw	$6,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$7,492($2)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,492($2)
	sw	$6,8($4)
$L239:
	lw	$6,24($4)
	li	$2,123			# 0x7b
	beq	$6,$2,$L241
	srl	$5,$5,3

	subu	$3,$3,$5
	sw	$3,16($4)
$L241:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0173
	.size	rule0173, .-rule0173
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0174
	.type	rule0174, @function
rule0174:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$2,48($4)
	lw	$3,20($4)
	xori	$6,$5,0x7c
	addu	$2,$2,$6
	ext	$6,$3,4,4
	bne	$6,$0,$L243
	sw	$2,48($4)

	lui	$2,%hi(uses)
	lw	$6,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$7,496($2)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,496($2)
	sw	$6,12($4)
$L243:
	lw	$6,28($4)
	li	$2,124			# 0x7c
	beq	$6,$2,$L245
	srl	$5,$5,3

	subu	$3,$3,$5
	sw	$3,20($4)
$L245:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0174
	.size	rule0174, .-rule0174
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0175
	.type	rule0175, @function
rule0175:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$2,52($4)
	lw	$3,24($4)
	xori	$6,$5,0x7d
	addu	$2,$2,$6
	andi	$6,$3,0xf
	bne	$6,$0,$L247
	sw	$2,52($4)

	lui	$2,%hi(uses)
	lw	$6,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$7,500($2)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,500($2)
	sw	$6,16($4)
$L247:
	lw	$6,32($4)
	li	$2,125			# 0x7d
	beq	$6,$2,$L249
	srl	$5,$5,3

	subu	$3,$3,$5
	sw	$3,24($4)
$L249:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0175
	.size	rule0175, .-rule0175
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0176
	.type	rule0176, @function
rule0176:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,12($4)
	lw	$2,56($4)
	lw	$5,0($4)
	xori	$3,$3,0x7e
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L251
	sw	$2,56($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,504($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,504($2)
	sw	$3,20($4)
$L251:
	lw	$3,36($4)
	li	$2,126			# 0x7e
	beq	$3,$2,$L253
	srl	$5,$5,3

	lw	$2,28($4)
	subu	$2,$2,$5
	sw	$2,28($4)
$L253:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0176
	.size	rule0176, .-rule0176
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0177
	.type	rule0177, @function
rule0177:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,16($4)
	lw	$2,60($4)
	lw	$5,4($4)
	xori	$3,$3,0x7f
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L255
	sw	$2,60($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,508($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,508($2)
	sw	$3,24($4)
$L255:
	lw	$3,40($4)
	li	$2,127			# 0x7f
	beq	$3,$2,$L257
	srl	$5,$5,3

	lw	$2,32($4)
	subu	$2,$2,$5
	sw	$2,32($4)
$L257:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0177
	.size	rule0177, .-rule0177
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0200
	.type	rule0200, @function
rule0200:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,20($4)
	lw	$3,0($4)
	lw	$2,8($4)
	xori	$5,$5,0x80
	addu	$3,$3,$5
	ext	$5,$2,3,4
	sw	$3,0($4)
	bne	$5,$0,$L259
	srl	$2,$2,3

	lui	$3,%hi(uses)
	lw	$5,28($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,512($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,512($3)
	sw	$5,28($4)
$L259:
	lw	$5,44($4)
	li	$3,128			# 0x80
	beq	$5,$3,$L261
	nop

	lw	$3,36($4)
	subu	$2,$3,$2
	sw	$2,36($4)
$L261:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0200
	.size	rule0200, .-rule0200
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0201
	.type	rule0201, @function
rule0201:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,24($4)
	lw	$3,4($4)
	lw	$2,12($4)
	xori	$5,$5,0x81
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L263
	sw	$3,4($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,516($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,516($2)
	sw	$3,32($4)
$L263:
	lw	$3,48($4)
	li	$2,129			# 0x81
	beq	$3,$2,$L265
	nop

	lw	$3,0($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L265:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0201
	.size	rule0201, .-rule0201
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0202
	.type	rule0202, @function
rule0202:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,28($4)
	lw	$3,8($4)
	lw	$2,16($4)
	xori	$5,$5,0x82
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L267
	sw	$3,8($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,520($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,520($2)
	sw	$3,36($4)
$L267:
	lw	$3,0($4)
	li	$2,130			# 0x82
	beq	$3,$2,$L269
	nop

	lw	$3,4($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L269:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0202
	.size	rule0202, .-rule0202
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0203
	.type	rule0203, @function
rule0203:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,32($4)
	lw	$3,12($4)
	lw	$2,20($4)
	xori	$5,$5,0x83
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L271
	sw	$3,12($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,524($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,524($2)
	sw	$3,40($4)
$L271:
	lw	$3,4($4)
	li	$2,131			# 0x83
	beq	$3,$2,$L273
	nop

	lw	$3,8($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L273:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0203
	.size	rule0203, .-rule0203
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0204
	.type	rule0204, @function
rule0204:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,24($4)
	xori	$5,$5,0x84
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L275
	sw	$3,16($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,528($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,528($2)
	sw	$3,0($4)
$L275:
	lw	$3,8($4)
	li	$2,132			# 0x84
	beq	$3,$2,$L277
	nop

	lw	$3,0($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L277:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0204
	.size	rule0204, .-rule0204
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0205
	.type	rule0205, @function
rule0205:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,40($4)
	lw	$3,20($4)
	lw	$2,0($4)
	xori	$5,$5,0x85
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L279
	sw	$3,20($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,532($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,532($2)
	sw	$3,4($4)
$L279:
	lw	$3,12($4)
	li	$2,133			# 0x85
	beq	$3,$2,$L281
	nop

	lw	$3,4($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L281:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0205
	.size	rule0205, .-rule0205
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0206
	.type	rule0206, @function
rule0206:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,4($4)
	xori	$5,$5,0x86
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L283
	sw	$3,24($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,536($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,536($2)
	sw	$3,8($4)
$L283:
	lw	$3,16($4)
	li	$2,134			# 0x86
	beq	$3,$2,$L285
	nop

	lw	$3,8($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L285:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0206
	.size	rule0206, .-rule0206
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0207
	.type	rule0207, @function
rule0207:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,8($4)
	xori	$5,$5,0x87
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L287
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,540($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,540($2)
	sw	$3,12($4)
$L287:
	lw	$3,20($4)
	li	$2,135			# 0x87
	beq	$3,$2,$L289
	nop

	lw	$2,0($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L289:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0207
	.size	rule0207, .-rule0207
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0210
	.type	rule0210, @function
rule0210:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,12($4)
	xori	$5,$5,0x88
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L291
	sw	$3,32($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,544($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,544($2)
	sw	$3,16($4)
$L291:
	lw	$3,24($4)
	li	$2,136			# 0x88
	beq	$3,$2,$L293
	nop

	lw	$2,4($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L293:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0210
	.size	rule0210, .-rule0210
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0211
	.type	rule0211, @function
rule0211:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,56($4)
	lw	$3,36($4)
	lw	$2,16($4)
	xori	$5,$5,0x89
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L295
	sw	$3,36($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,548($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,548($2)
	sw	$3,20($4)
$L295:
	lw	$3,28($4)
	li	$2,137			# 0x89
	beq	$3,$2,$L297
	nop

	lw	$2,8($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L297:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0211
	.size	rule0211, .-rule0211
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0212
	.type	rule0212, @function
rule0212:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,60($4)
	lw	$3,40($4)
	lw	$2,20($4)
	xori	$5,$5,0x8a
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L299
	sw	$3,40($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,552($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,552($2)
	sw	$3,24($4)
$L299:
	lw	$3,32($4)
	li	$2,138			# 0x8a
	beq	$3,$2,$L301
	nop

	lw	$3,0($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L301:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0212
	.size	rule0212, .-rule0212
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0213
	.type	rule0213, @function
rule0213:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,0($4)
	lw	$3,44($4)
	lw	$2,24($4)
	xori	$5,$5,0x8b
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L303
	sw	$3,44($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,556($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,556($2)
	sw	$3,28($4)
$L303:
	lw	$3,36($4)
	li	$2,139			# 0x8b
	beq	$3,$2,$L305
	nop

	lw	$3,4($4)
	lw	$2,16($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,16($4)
$L305:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0213
	.size	rule0213, .-rule0213
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0214
	.type	rule0214, @function
rule0214:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$3,48($4)
	lw	$2,0($4)
	xori	$5,$5,0x8c
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L307
	sw	$3,48($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,560($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,560($2)
	sw	$3,32($4)
$L307:
	lw	$3,40($4)
	li	$2,140			# 0x8c
	beq	$3,$2,$L309
	nop

	lw	$3,8($4)
	lw	$2,20($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,20($4)
$L309:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0214
	.size	rule0214, .-rule0214
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0215
	.type	rule0215, @function
rule0215:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$3,52($4)
	lw	$2,4($4)
	xori	$5,$5,0x8d
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L311
	sw	$3,52($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,564($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,564($2)
	sw	$3,36($4)
$L311:
	lw	$3,44($4)
	li	$2,141			# 0x8d
	beq	$3,$2,$L313
	nop

	lw	$3,0($4)
	lw	$2,24($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,24($4)
$L313:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0215
	.size	rule0215, .-rule0215
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0216
	.type	rule0216, @function
rule0216:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,12($4)
	lw	$3,56($4)
	lw	$2,8($4)
	xori	$5,$5,0x8e
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L315
	sw	$3,56($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,568($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,568($2)
	sw	$3,40($4)
$L315:
	lw	$3,48($4)
	li	$2,142			# 0x8e
	beq	$3,$2,$L317
	nop

	lw	$3,4($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L317:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0216
	.size	rule0216, .-rule0216
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0217
	.type	rule0217, @function
rule0217:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,16($4)
	lw	$3,60($4)
	lw	$2,12($4)
	xori	$5,$5,0x8f
	lw	$6,0($4)
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L319
	sw	$3,60($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,572($2)
	addiu	$5,$3,1
	addu	$6,$6,$3
	sw	$5,572($2)
	sw	$6,0($4)
$L319:
	li	$2,143			# 0x8f
	beq	$6,$2,$L321
	nop

	lw	$3,8($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L321:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0217
	.size	rule0217, .-rule0217
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0220
	.type	rule0220, @function
rule0220:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,20($4)
	lw	$6,0($4)
	lw	$3,16($4)
	xori	$2,$2,0x90
	lw	$5,4($4)
	addu	$2,$2,$6
	ext	$3,$3,4,4
	bne	$3,$0,$L323
	sw	$2,0($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,576($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,576($3)
	sw	$5,4($4)
$L323:
	li	$3,144			# 0x90
	beq	$5,$3,$L325
	srl	$2,$2,3

	lw	$3,36($4)
	subu	$2,$3,$2
	sw	$2,36($4)
$L325:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0220
	.size	rule0220, .-rule0220
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0221
	.type	rule0221, @function
rule0221:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,24($4)
	lw	$6,4($4)
	lw	$3,20($4)
	xori	$2,$2,0x91
	lw	$5,8($4)
	addu	$2,$2,$6
	andi	$3,$3,0xf
	bne	$3,$0,$L327
	sw	$2,4($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,580($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,580($3)
	sw	$5,8($4)
$L327:
	li	$3,145			# 0x91
	beq	$5,$3,$L329
	srl	$2,$2,3

	lw	$3,40($4)
	subu	$2,$3,$2
	sw	$2,40($4)
$L329:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0221
	.size	rule0221, .-rule0221
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0222
	.type	rule0222, @function
rule0222:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,28($4)
	lw	$6,8($4)
	lw	$3,24($4)
	xori	$2,$2,0x92
	lw	$5,12($4)
	addu	$2,$2,$6
	ext	$3,$3,1,4
	bne	$3,$0,$L331
	sw	$2,8($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,584($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,584($3)
	sw	$5,12($4)
$L331:
	li	$3,146			# 0x92
	beq	$5,$3,$L333
	srl	$2,$2,3

	lw	$3,44($4)
	subu	$2,$3,$2
	sw	$2,44($4)
$L333:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0222
	.size	rule0222, .-rule0222
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0223
	.type	rule0223, @function
rule0223:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,32($4)
	lw	$2,12($4)
	lw	$5,0($4)
	xori	$3,$3,0x93
	lw	$6,16($4)
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L335
	sw	$2,12($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,588($2)
	addiu	$7,$3,1
	addu	$6,$6,$3
	sw	$7,588($2)
	sw	$6,16($4)
$L335:
	li	$2,147			# 0x93
	beq	$6,$2,$L337
	srl	$5,$5,3

	lw	$2,48($4)
	subu	$2,$2,$5
	sw	$2,48($4)
$L337:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0223
	.size	rule0223, .-rule0223
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0224
	.type	rule0224, @function
rule0224:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,4($4)
	xori	$5,$5,0x94
	lw	$6,20($4)
	addu	$3,$3,$5
	ext	$5,$2,3,4
	sw	$3,16($4)
	bne	$5,$0,$L339
	srl	$2,$2,3

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,592($3)
	addiu	$7,$5,1
	addu	$6,$6,$5
	sw	$7,592($3)
	sw	$6,20($4)
$L339:
	li	$3,148			# 0x94
	beq	$6,$3,$L341
	nop

	lw	$3,52($4)
	subu	$2,$3,$2
	sw	$2,52($4)
$L341:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0224
	.size	rule0224, .-rule0224
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0225
	.type	rule0225, @function
rule0225:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,40($4)
	lw	$2,20($4)
	lw	$5,8($4)
	xori	$3,$3,0x95
	lw	$6,24($4)
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L343
	sw	$2,20($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,596($2)
	addiu	$7,$3,1
	addu	$6,$6,$3
	sw	$7,596($2)
	sw	$6,24($4)
$L343:
	li	$2,149			# 0x95
	beq	$6,$2,$L345
	srl	$5,$5,3

	lw	$2,56($4)
	subu	$2,$2,$5
	sw	$2,56($4)
$L345:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0225
	.size	rule0225, .-rule0225
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0226
	.type	rule0226, @function
rule0226:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,12($4)
	xori	$5,$5,0x96
	lw	$6,28($4)
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L347
	sw	$3,24($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,600($2)
	addiu	$5,$3,1
	addu	$6,$6,$3
	sw	$5,600($2)
	sw	$6,28($4)
$L347:
	li	$2,150			# 0x96
	beq	$6,$2,$L349
	nop

	lw	$3,0($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L349:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0226
	.size	rule0226, .-rule0226
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0227
	.type	rule0227, @function
rule0227:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,16($4)
	xori	$5,$5,0x97
	lw	$6,32($4)
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L351
	sw	$3,28($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,604($2)
	addiu	$5,$3,1
	addu	$6,$6,$3
	sw	$5,604($2)
	sw	$6,32($4)
$L351:
	li	$2,151			# 0x97
	beq	$6,$2,$L353
	nop

	lw	$3,4($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L353:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0227
	.size	rule0227, .-rule0227
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0230
	.type	rule0230, @function
rule0230:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,20($4)
	xori	$5,$5,0x98
	lw	$6,36($4)
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L355
	sw	$3,32($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,608($2)
	addiu	$5,$3,1
	addu	$6,$6,$3
	sw	$5,608($2)
	sw	$6,36($4)
$L355:
	li	$2,152			# 0x98
	beq	$6,$2,$L357
	nop

	lw	$3,8($4)
	lw	$2,4($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L357:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0230
	.size	rule0230, .-rule0230
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0231
	.type	rule0231, @function
rule0231:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,56($4)
	lw	$3,36($4)
	lw	$2,24($4)
	xori	$5,$5,0x99
	lw	$6,40($4)
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L359
	sw	$3,36($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,612($2)
	addiu	$5,$3,1
	addu	$6,$6,$3
	sw	$5,612($2)
	sw	$6,40($4)
$L359:
	li	$2,153			# 0x99
	beq	$6,$2,$L361
	nop

	lw	$3,0($4)
	lw	$2,8($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L361:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0231
	.size	rule0231, .-rule0231
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0232
	.type	rule0232, @function
rule0232:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,60($4)
	lw	$2,40($4)
	lw	$5,0($4)
	xori	$3,$3,0x9a
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L363
	sw	$2,40($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,616($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,616($2)
	sw	$5,0($4)
$L363:
	lw	$3,44($4)
	li	$2,154			# 0x9a
	beq	$3,$2,$L365
	nop

	lw	$3,4($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L365:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0232
	.size	rule0232, .-rule0232
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0233
	.type	rule0233, @function
rule0233:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,0($4)
	lw	$2,44($4)
	lw	$5,4($4)
	xori	$3,$3,0x9b
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L367
	sw	$2,44($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,620($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,620($2)
	sw	$5,4($4)
$L367:
	lw	$3,48($4)
	li	$2,155			# 0x9b
	beq	$3,$2,$L369
	nop

	lw	$3,8($4)
	lw	$2,16($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,16($4)
$L369:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0233
	.size	rule0233, .-rule0233
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0234
	.type	rule0234, @function
rule0234:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,4($4)
	lw	$2,48($4)
	lw	$5,8($4)
	xori	$3,$3,0x9c
	addu	$2,$2,$3
	ext	$3,$5,1,4
	bne	$3,$0,$L371
	sw	$2,48($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,624($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,624($2)
	sw	$5,8($4)
$L371:
	lw	$2,0($4)
	li	$3,156			# 0x9c
	beq	$2,$3,$L373
	srl	$2,$2,3

	lw	$3,20($4)
	subu	$2,$3,$2
	sw	$2,20($4)
$L373:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0234
	.size	rule0234, .-rule0234
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0235
	.type	rule0235, @function
rule0235:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,8($4)
	lw	$2,52($4)
	lw	$5,12($4)
	xori	$3,$3,0x9d
	addu	$2,$2,$3
	ext	$3,$5,2,4
	bne	$3,$0,$L375
	sw	$2,52($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,628($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,628($2)
	sw	$5,12($4)
$L375:
	lw	$2,4($4)
	li	$3,157			# 0x9d
	beq	$2,$3,$L377
	srl	$2,$2,3

	lw	$3,24($4)
	subu	$2,$3,$2
	sw	$2,24($4)
$L377:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0235
	.size	rule0235, .-rule0235
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0236
	.type	rule0236, @function
rule0236:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,12($4)
	lw	$2,56($4)
	lw	$5,16($4)
	xori	$3,$3,0x9e
	addu	$2,$2,$3
	ext	$3,$5,3,4
	bne	$3,$0,$L379
	sw	$2,56($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,632($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,632($2)
	sw	$5,16($4)
$L379:
	lw	$2,8($4)
	li	$3,158			# 0x9e
	beq	$2,$3,$L381
	srl	$2,$2,3

	lw	$3,28($4)
	subu	$2,$3,$2
	sw	$2,28($4)
$L381:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0236
	.size	rule0236, .-rule0236
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0237
	.type	rule0237, @function
rule0237:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,16($4)
	lw	$2,60($4)
	lw	$5,20($4)
	xori	$3,$3,0x9f
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L383
	sw	$2,60($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,636($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,636($2)
	sw	$5,20($4)
$L383:
	lw	$3,12($4)
	li	$2,159			# 0x9f
	beq	$3,$2,$L385
	nop

	lw	$3,0($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L385:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0237
	.size	rule0237, .-rule0237
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0240
	.type	rule0240, @function
rule0240:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,20($4)
	lw	$2,0($4)
	lw	$5,24($4)
	xori	$3,$3,0xa0
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L387
	sw	$2,0($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,640($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,640($2)
	sw	$5,24($4)
$L387:
	lw	$3,16($4)
	li	$2,160			# 0xa0
	beq	$3,$2,$L389
	nop

	lw	$3,4($4)
	lw	$2,36($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,36($4)
$L389:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0240
	.size	rule0240, .-rule0240
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0241
	.type	rule0241, @function
rule0241:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,24($4)
	lw	$3,4($4)
	lw	$2,0($4)
	xori	$5,$5,0xa1
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L391
	sw	$3,4($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,644($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,644($2)
	sw	$3,28($4)
$L391:
	lw	$3,20($4)
	li	$2,161			# 0xa1
	beq	$3,$2,$L393
	nop

	lw	$3,8($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L393:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0241
	.size	rule0241, .-rule0241
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0242
	.type	rule0242, @function
rule0242:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,28($4)
	lw	$3,8($4)
	lw	$2,4($4)
	xori	$5,$5,0xa2
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L395
	sw	$3,8($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,648($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,648($2)
	sw	$3,32($4)
$L395:
	lw	$3,24($4)
	li	$2,162			# 0xa2
	beq	$3,$2,$L397
	nop

	lw	$3,0($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L397:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0242
	.size	rule0242, .-rule0242
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0243
	.type	rule0243, @function
rule0243:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,32($4)
	lw	$3,12($4)
	lw	$2,8($4)
	xori	$5,$5,0xa3
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L399
	sw	$3,12($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,652($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,652($2)
	sw	$3,36($4)
$L399:
	lw	$3,28($4)
	li	$2,163			# 0xa3
	beq	$3,$2,$L401
	nop

	lw	$3,4($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L401:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0243
	.size	rule0243, .-rule0243
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0244
	.type	rule0244, @function
rule0244:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,12($4)
	xori	$5,$5,0xa4
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L403
	sw	$3,16($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,656($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,656($2)
	sw	$3,40($4)
$L403:
	lw	$3,32($4)
	li	$2,164			# 0xa4
	beq	$3,$2,$L405
	nop

	lw	$3,8($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L405:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0244
	.size	rule0244, .-rule0244
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0245
	.type	rule0245, @function
rule0245:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,40($4)
	lw	$3,20($4)
	lw	$2,16($4)
	xori	$5,$5,0xa5
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L407
	sw	$3,20($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,660($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,660($2)
	sw	$3,0($4)
$L407:
	lw	$3,36($4)
	li	$2,165			# 0xa5
	beq	$3,$2,$L409
	nop

	lw	$3,0($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L409:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0245
	.size	rule0245, .-rule0245
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0246
	.type	rule0246, @function
rule0246:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,20($4)
	xori	$5,$5,0xa6
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L411
	sw	$3,24($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,664($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,664($2)
	sw	$3,4($4)
$L411:
	lw	$3,40($4)
	li	$2,166			# 0xa6
	beq	$3,$2,$L413
	nop

	lw	$3,4($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L413:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0246
	.size	rule0246, .-rule0246
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0247
	.type	rule0247, @function
rule0247:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,24($4)
	xori	$5,$5,0xa7
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L415
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,668($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,668($2)
	sw	$3,8($4)
$L415:
	lw	$3,44($4)
	li	$2,167			# 0xa7
	beq	$3,$2,$L417
	nop

	lw	$3,8($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L417:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0247
	.size	rule0247, .-rule0247
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0250
	.type	rule0250, @function
rule0250:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,0($4)
	xori	$5,$5,0xa8
	addu	$3,$3,$5
	ext	$5,$2,3,4
	sw	$3,32($4)
	bne	$5,$0,$L419
	srl	$2,$2,3

	lui	$3,%hi(uses)
	lw	$5,12($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,672($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,672($3)
	sw	$5,12($4)
$L419:
	lw	$5,48($4)
	li	$3,168			# 0xa8
	beq	$5,$3,$L421
	nop

	lw	$3,4($4)
	subu	$2,$3,$2
	sw	$2,4($4)
$L421:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0250
	.size	rule0250, .-rule0250
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0251
	.type	rule0251, @function
rule0251:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,56($4)
	lw	$2,36($4)
	lw	$5,4($4)
	xori	$3,$3,0xa9
	addu	$2,$2,$3
	ext	$3,$5,4,4
	bne	$3,$0,$L423
	sw	$2,36($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,676($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,676($2)
	sw	$3,16($4)
$L423:
	lw	$3,0($4)
	li	$2,169			# 0xa9
	beq	$3,$2,$L425
	srl	$5,$5,3

	lw	$2,8($4)
	subu	$2,$2,$5
	sw	$2,8($4)
$L425:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0251
	.size	rule0251, .-rule0251
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0252
	.type	rule0252, @function
rule0252:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,60($4)
	lw	$2,40($4)
	lw	$5,8($4)
	xori	$3,$3,0xaa
	addu	$2,$2,$3
	andi	$3,$5,0xf
	bne	$3,$0,$L427
	sw	$2,40($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,680($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,680($2)
	sw	$3,20($4)
$L427:
	lw	$3,4($4)
	li	$2,170			# 0xaa
	beq	$3,$2,$L429
	srl	$5,$5,3

	lw	$2,12($4)
	subu	$2,$2,$5
	sw	$2,12($4)
$L429:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0252
	.size	rule0252, .-rule0252
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0253
	.type	rule0253, @function
rule0253:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,0($4)
	lw	$3,44($4)
	lw	$2,12($4)
	xori	$6,$5,0xab
	addu	$3,$3,$6
	ext	$2,$2,1,4
	bne	$2,$0,$L431
	sw	$3,44($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,684($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,684($2)
	sw	$3,24($4)
$L431:
	lw	$3,8($4)
	li	$2,171			# 0xab
	beq	$3,$2,$L433
	srl	$5,$5,3

	lw	$2,16($4)
	subu	$2,$2,$5
	sw	$2,16($4)
$L433:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0253
	.size	rule0253, .-rule0253
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0254
	.type	rule0254, @function
rule0254:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$3,48($4)
	lw	$2,16($4)
	xori	$6,$5,0xac
	addu	$3,$3,$6
	ext	$2,$2,2,4
	bne	$2,$0,$L435
	sw	$3,48($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,688($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,688($2)
	sw	$3,28($4)
$L435:
	lw	$3,12($4)
	li	$2,172			# 0xac
	beq	$3,$2,$L437
	srl	$5,$5,3

	lw	$2,20($4)
	subu	$2,$2,$5
	sw	$2,20($4)
$L437:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0254
	.size	rule0254, .-rule0254
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0255
	.type	rule0255, @function
rule0255:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$3,52($4)
	lw	$2,20($4)
	xori	$6,$5,0xad
	addu	$3,$3,$6
	ext	$2,$2,3,4
	bne	$2,$0,$L439
	sw	$3,52($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,692($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,692($2)
	sw	$3,32($4)
$L439:
	lw	$3,16($4)
	li	$2,173			# 0xad
	beq	$3,$2,$L441
	srl	$5,$5,3

	lw	$2,24($4)
	subu	$2,$2,$5
	sw	$2,24($4)
$L441:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0255
	.size	rule0255, .-rule0255
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0256
	.type	rule0256, @function
rule0256:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,12($4)
	lw	$3,56($4)
	lw	$2,24($4)
	xori	$5,$5,0xae
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L443
	sw	$3,56($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,696($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,696($2)
	sw	$3,36($4)
$L443:
	lw	$3,20($4)
	li	$2,174			# 0xae
	beq	$3,$2,$L445
	nop

	lw	$3,0($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L445:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0256
	.size	rule0256, .-rule0256
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0257
	.type	rule0257, @function
rule0257:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,16($4)
	lw	$3,60($4)
	lw	$2,0($4)
	xori	$5,$5,0xaf
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L447
	sw	$3,60($4)

	lui	$2,%hi(uses)
	lw	$3,40($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,700($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,700($2)
	sw	$3,40($4)
$L447:
	lw	$3,24($4)
	li	$2,175			# 0xaf
	beq	$3,$2,$L449
	nop

	lw	$3,4($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L449:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0257
	.size	rule0257, .-rule0257
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0260
	.type	rule0260, @function
rule0260:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,20($4)
	lw	$5,0($4)
	lw	$3,4($4)
	xori	$2,$2,0xb0
	addu	$2,$2,$5
	ext	$3,$3,1,4
	bne	$3,$0,$L451
	sw	$2,0($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,704($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,704($3)
	sw	$2,0($4)
$L451:
	lw	$3,28($4)
	li	$2,176			# 0xb0
	beq	$3,$2,$L453
	nop

	lw	$3,8($4)
	lw	$2,36($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,36($4)
$L453:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0260
	.size	rule0260, .-rule0260
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0261
	.type	rule0261, @function
rule0261:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,24($4)
	lw	$5,4($4)
	lw	$3,8($4)
	xori	$2,$2,0xb1
	addu	$2,$2,$5
	ext	$3,$3,2,4
	bne	$3,$0,$L455
	sw	$2,4($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,708($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,708($3)
	sw	$2,4($4)
$L455:
	lw	$3,32($4)
	li	$2,177			# 0xb1
	beq	$3,$2,$L457
	nop

	lw	$3,0($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L457:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0261
	.size	rule0261, .-rule0261
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0262
	.type	rule0262, @function
rule0262:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,28($4)
	lw	$5,8($4)
	lw	$3,12($4)
	xori	$2,$2,0xb2
	addu	$2,$2,$5
	ext	$3,$3,3,4
	bne	$3,$0,$L459
	sw	$2,8($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,712($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,712($3)
	sw	$2,8($4)
$L459:
	lw	$3,36($4)
	li	$2,178			# 0xb2
	beq	$3,$2,$L461
	nop

	lw	$3,4($4)
	lw	$2,44($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,44($4)
$L461:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0262
	.size	rule0262, .-rule0262
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0263
	.type	rule0263, @function
rule0263:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,32($4)
	lw	$5,12($4)
	lw	$3,16($4)
	xori	$2,$2,0xb3
	addu	$2,$2,$5
	ext	$3,$3,4,4
	bne	$3,$0,$L463
	sw	$2,12($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,716($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,716($3)
	sw	$2,12($4)
$L463:
	lw	$3,40($4)
	li	$2,179			# 0xb3
	beq	$3,$2,$L465
	nop

	lw	$3,8($4)
	lw	$2,48($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,48($4)
$L465:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0263
	.size	rule0263, .-rule0263
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0264
	.type	rule0264, @function
rule0264:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,36($4)
	lw	$5,16($4)
	lw	$3,20($4)
	xori	$2,$2,0xb4
	addu	$2,$2,$5
	andi	$3,$3,0xf
	bne	$3,$0,$L467
	sw	$2,16($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,720($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,720($3)
	sw	$2,16($4)
$L467:
	lw	$3,44($4)
	li	$2,180			# 0xb4
	beq	$3,$2,$L469
	nop

	lw	$3,0($4)
	lw	$2,52($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,52($4)
$L469:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0264
	.size	rule0264, .-rule0264
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0265
	.type	rule0265, @function
rule0265:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,40($4)
	lw	$5,20($4)
	lw	$3,24($4)
	xori	$2,$2,0xb5
	addu	$2,$2,$5
	ext	$3,$3,1,4
	bne	$3,$0,$L471
	sw	$2,20($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$5,724($3)
	addiu	$6,$5,1
	addu	$2,$2,$5
	sw	$6,724($3)
	sw	$2,20($4)
$L471:
	lw	$3,48($4)
	li	$2,181			# 0xb5
	beq	$3,$2,$L473
	nop

	lw	$3,4($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L473:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0265
	.size	rule0265, .-rule0265
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0266
	.type	rule0266, @function
rule0266:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,44($4)
	lw	$5,24($4)
	lw	$3,0($4)
	xori	$2,$2,0xb6
	addu	$2,$2,$5
	ext	$5,$3,2,4
	bne	$5,$0,$L475
	sw	$2,24($4)

	lui	$5,%hi(uses)
	addiu	$5,$5,%lo(uses)
	lw	$6,728($5)
	addiu	$7,$6,1
	addu	$2,$2,$6
	sw	$7,728($5)
	sw	$2,24($4)
$L475:
	li	$2,182			# 0xb6
	beq	$3,$2,$L477
	nop

	lw	$3,8($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L477:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0266
	.size	rule0266, .-rule0266
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0267
	.type	rule0267, @function
rule0267:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,48($4)
	lw	$5,28($4)
	lw	$3,4($4)
	xori	$2,$2,0xb7
	addu	$2,$2,$5
	ext	$5,$3,3,4
	bne	$5,$0,$L479
	sw	$2,28($4)

	lui	$5,%hi(uses)
	addiu	$5,$5,%lo(uses)
	lw	$6,732($5)
	addiu	$7,$6,1
	addu	$2,$2,$6
	sw	$7,732($5)
	sw	$2,28($4)
$L479:
	li	$2,183			# 0xb7
	beq	$3,$2,$L481
	nop

	lw	$2,0($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L481:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0267
	.size	rule0267, .-rule0267
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0270
	.type	rule0270, @function
rule0270:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,52($4)
	lw	$5,32($4)
	lw	$3,8($4)
	xori	$2,$2,0xb8
	addu	$2,$2,$5
	ext	$5,$3,4,4
	bne	$5,$0,$L483
	sw	$2,32($4)

	lui	$5,%hi(uses)
	addiu	$5,$5,%lo(uses)
	lw	$6,736($5)
	addiu	$7,$6,1
	addu	$2,$2,$6
	sw	$7,736($5)
	sw	$2,32($4)
$L483:
	li	$2,184			# 0xb8
	beq	$3,$2,$L485
	nop

	lw	$2,4($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L485:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0270
	.size	rule0270, .-rule0270
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0271
	.type	rule0271, @function
rule0271:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,56($4)
	lw	$5,36($4)
	lw	$3,12($4)
	xori	$2,$2,0xb9
	addu	$2,$2,$5
	andi	$5,$3,0xf
	bne	$5,$0,$L487
	sw	$2,36($4)

	lui	$5,%hi(uses)
	addiu	$5,$5,%lo(uses)
	lw	$6,740($5)
	addiu	$7,$6,1
	addu	$2,$2,$6
	sw	$7,740($5)
	sw	$2,36($4)
$L487:
	li	$2,185			# 0xb9
	beq	$3,$2,$L489
	nop

	lw	$2,8($4)
	srl	$3,$2,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L489:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0271
	.size	rule0271, .-rule0271
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0272
	.type	rule0272, @function
rule0272:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,60($4)
	lw	$5,40($4)
	lw	$3,16($4)
	xori	$2,$2,0xba
	addu	$2,$2,$5
	ext	$5,$3,1,4
	bne	$5,$0,$L491
	sw	$2,40($4)

	lui	$5,%hi(uses)
	addiu	$5,$5,%lo(uses)
	lw	$6,744($5)
	addiu	$7,$6,1
	addu	$2,$2,$6
	sw	$7,744($5)
	sw	$2,40($4)
$L491:
	li	$2,186			# 0xba
	beq	$3,$2,$L493
	nop

	lw	$3,0($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L493:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0272
	.size	rule0272, .-rule0272
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0273
	.type	rule0273, @function
rule0273:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,0($4)
	lw	$2,44($4)
	lw	$5,20($4)
	xori	$6,$3,0xbb
	addu	$2,$2,$6
	ext	$6,$5,2,4
	bne	$6,$0,$L495
	sw	$2,44($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,748($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,748($2)
	sw	$3,0($4)
$L495:
	li	$2,187			# 0xbb
	beq	$5,$2,$L497
	nop

	lw	$3,4($4)
	lw	$2,16($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,16($4)
$L497:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0273
	.size	rule0273, .-rule0273
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0274
	.type	rule0274, @function
rule0274:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,4($4)
	lw	$2,48($4)
	lw	$5,24($4)
	xori	$6,$3,0xbc
	addu	$2,$2,$6
	ext	$6,$5,3,4
	bne	$6,$0,$L499
	sw	$2,48($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,752($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,752($2)
	sw	$3,4($4)
$L499:
	li	$2,188			# 0xbc
	beq	$5,$2,$L501
	nop

	lw	$3,8($4)
	lw	$2,20($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,20($4)
$L501:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0274
	.size	rule0274, .-rule0274
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0275
	.type	rule0275, @function
rule0275:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$2,52($4)
	lw	$3,0($4)
	xori	$6,$5,0xbd
	addu	$2,$2,$6
	ext	$6,$3,4,4
	bne	$6,$0,$L503
	sw	$2,52($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,756($2)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,756($2)
	sw	$5,8($4)
$L503:
	lw	$5,28($4)
	li	$2,189			# 0xbd
	beq	$5,$2,$L505
	srl	$3,$3,3

	lw	$2,24($4)
	subu	$2,$2,$3
	sw	$2,24($4)
$L505:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0275
	.size	rule0275, .-rule0275
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0276
	.type	rule0276, @function
rule0276:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,12($4)
	lw	$2,56($4)
	lw	$3,4($4)
	xori	$6,$5,0xbe
	addu	$2,$2,$6
	andi	$6,$3,0xf
	bne	$6,$0,$L507
	sw	$2,56($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,760($2)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,760($2)
	sw	$5,12($4)
$L507:
	lw	$5,32($4)
	li	$2,190			# 0xbe
	beq	$5,$2,$L509
	srl	$3,$3,3

	lw	$2,28($4)
	subu	$2,$2,$3
	sw	$2,28($4)
$L509:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0276
	.size	rule0276, .-rule0276
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0277
	.type	rule0277, @function
rule0277:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,16($4)
	lw	$2,60($4)
	lw	$3,8($4)
	xori	$6,$5,0xbf
	addu	$2,$2,$6
	ext	$6,$3,1,4
	bne	$6,$0,$L511
	sw	$2,60($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$6,764($2)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,764($2)
	sw	$5,16($4)
$L511:
	lw	$5,36($4)
	li	$2,191			# 0xbf
	beq	$5,$2,$L513
	srl	$3,$3,3

	lw	$2,32($4)
	subu	$2,$2,$3
	sw	$2,32($4)
$L513:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0277
	.size	rule0277, .-rule0277
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0300
	.type	rule0300, @function
rule0300:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,20($4)
	lw	$6,0($4)
	lw	$3,12($4)
	xori	$2,$5,0xc0
	addu	$2,$2,$6
	ext	$3,$3,2,4
	bne	$3,$0,$L515
	sw	$2,0($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,768($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,768($3)
	sw	$5,20($4)
$L515:
	lw	$5,40($4)
	li	$3,192			# 0xc0
	beq	$5,$3,$L517
	srl	$2,$2,3

	lw	$3,36($4)
	subu	$2,$3,$2
	sw	$2,36($4)
$L517:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0300
	.size	rule0300, .-rule0300
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0301
	.type	rule0301, @function
rule0301:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,24($4)
	lw	$6,4($4)
	lw	$3,16($4)
	xori	$2,$5,0xc1
	addu	$2,$2,$6
	ext	$3,$3,3,4
	bne	$3,$0,$L519
	sw	$2,4($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,772($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,772($3)
	sw	$5,24($4)
$L519:
	lw	$5,44($4)
	li	$3,193			# 0xc1
	beq	$5,$3,$L521
	srl	$2,$2,3

	lw	$3,40($4)
	subu	$2,$3,$2
	sw	$2,40($4)
$L521:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0301
	.size	rule0301, .-rule0301
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0302
	.type	rule0302, @function
rule0302:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,28($4)
	lw	$6,8($4)
	lw	$3,20($4)
	xori	$2,$5,0xc2
	addu	$2,$2,$6
	ext	$3,$3,4,4
	bne	$3,$0,$L523
	sw	$2,8($4)

	lui	$3,%hi(uses)
	addiu	$3,$3,%lo(uses)
	lw	$6,776($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,776($3)
	sw	$5,28($4)
$L523:
	lw	$5,48($4)
	li	$3,194			# 0xc2
	beq	$5,$3,$L525
	srl	$2,$2,3

	lw	$3,44($4)
	subu	$2,$3,$2
	sw	$2,44($4)
$L525:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0302
	.size	rule0302, .-rule0302
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0303
	.type	rule0303, @function
rule0303:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,32($4)
	lw	$3,12($4)
	lw	$2,24($4)
	xori	$6,$5,0xc3
	addu	$3,$3,$6
	andi	$2,$2,0xf
	bne	$2,$0,$L527
	sw	$3,12($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,780($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,780($2)
	sw	$5,32($4)
$L527:
	lw	$2,0($4)
	li	$3,195			# 0xc3
	beq	$2,$3,$L529
	srl	$2,$2,3

	lw	$3,48($4)
	subu	$2,$3,$2
	sw	$2,48($4)
$L529:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0303
	.size	rule0303, .-rule0303
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0304
	.type	rule0304, @function
rule0304:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,36($4)
	lw	$3,16($4)
	lw	$2,0($4)
	xori	$6,$5,0xc4
	addu	$3,$3,$6
	ext	$2,$2,1,4
	bne	$2,$0,$L531
	sw	$3,16($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,784($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,784($2)
	sw	$5,36($4)
$L531:
	lw	$2,4($4)
	li	$3,196			# 0xc4
	beq	$2,$3,$L533
	srl	$2,$2,3

	lw	$3,52($4)
	subu	$2,$3,$2
	sw	$2,52($4)
$L533:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0304
	.size	rule0304, .-rule0304
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0305
	.type	rule0305, @function
rule0305:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,40($4)
	lw	$3,20($4)
	lw	$2,4($4)
	xori	$6,$5,0xc5
	addu	$3,$3,$6
	ext	$2,$2,2,4
	bne	$2,$0,$L535
	sw	$3,20($4)

	lui	$2,%hi(uses)
	addiu	$2,$2,%lo(uses)
	lw	$3,788($2)
	addiu	$6,$3,1
	addu	$5,$5,$3
	sw	$6,788($2)
	sw	$5,40($4)
$L535:
	lw	$2,8($4)
	li	$3,197			# 0xc5
	beq	$2,$3,$L537
	srl	$2,$2,3

	lw	$3,56($4)
	subu	$2,$3,$2
	sw	$2,56($4)
$L537:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0305
	.size	rule0305, .-rule0305
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0306
	.type	rule0306, @function
rule0306:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,44($4)
	lw	$3,24($4)
	lw	$2,8($4)
	xori	$5,$5,0xc6
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L539
	sw	$3,24($4)

	lui	$2,%hi(uses)
	lw	$3,0($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,792($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,792($2)
	sw	$3,0($4)
$L539:
	lw	$3,12($4)
	li	$2,198			# 0xc6
	beq	$3,$2,$L541
	nop

	lw	$3,0($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L541:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0306
	.size	rule0306, .-rule0306
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0307
	.type	rule0307, @function
rule0307:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,48($4)
	lw	$3,28($4)
	lw	$2,12($4)
	xori	$5,$5,0xc7
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L543
	sw	$3,28($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,796($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,796($2)
	sw	$3,4($4)
$L543:
	lw	$3,16($4)
	li	$2,199			# 0xc7
	beq	$3,$2,$L545
	nop

	lw	$3,4($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L545:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0307
	.size	rule0307, .-rule0307
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0310
	.type	rule0310, @function
rule0310:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,52($4)
	lw	$3,32($4)
	lw	$2,16($4)
	xori	$5,$5,0xc8
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L547
	sw	$3,32($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,800($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,800($2)
	sw	$3,8($4)
$L547:
	lw	$3,20($4)
	li	$2,200			# 0xc8
	beq	$3,$2,$L549
	nop

	lw	$3,8($4)
	lw	$2,4($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L549:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0310
	.size	rule0310, .-rule0310
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0311
	.type	rule0311, @function
rule0311:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,56($4)
	lw	$3,36($4)
	lw	$2,20($4)
	xori	$5,$5,0xc9
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L551
	sw	$3,36($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,804($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,804($2)
	sw	$3,12($4)
$L551:
	lw	$3,24($4)
	li	$2,201			# 0xc9
	beq	$3,$2,$L553
	nop

	lw	$3,0($4)
	lw	$2,8($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L553:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0311
	.size	rule0311, .-rule0311
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0312
	.type	rule0312, @function
rule0312:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,60($4)
	lw	$3,40($4)
	lw	$2,24($4)
	xori	$5,$5,0xca
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L555
	sw	$3,40($4)

	lui	$2,%hi(uses)
	lw	$3,16($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,808($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,808($2)
	sw	$3,16($4)
$L555:
	lw	$3,28($4)
	li	$2,202			# 0xca
	beq	$3,$2,$L557
	nop

	lw	$3,4($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L557:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0312
	.size	rule0312, .-rule0312
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0313
	.type	rule0313, @function
rule0313:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,0($4)
	lw	$3,44($4)
	xori	$5,$2,0xcb
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L559
	sw	$3,44($4)

	lui	$2,%hi(uses)
	lw	$3,20($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,812($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,812($2)
	sw	$3,20($4)
$L559:
	lw	$3,32($4)
	li	$2,203			# 0xcb
	beq	$3,$2,$L561
	nop

	lw	$3,8($4)
	lw	$2,16($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,16($4)
$L561:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0313
	.size	rule0313, .-rule0313
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0314
	.type	rule0314, @function
rule0314:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,4($4)
	lw	$3,48($4)
	xori	$5,$2,0xcc
	addu	$3,$3,$5
	ext	$2,$2,4,4
	bne	$2,$0,$L563
	sw	$3,48($4)

	lui	$2,%hi(uses)
	lw	$3,24($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,816($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,816($2)
	sw	$3,24($4)
$L563:
	lw	$3,36($4)
	li	$2,204			# 0xcc
	beq	$3,$2,$L565
	nop

	lw	$3,0($4)
	lw	$2,20($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,20($4)
$L565:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0314
	.size	rule0314, .-rule0314
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0315
	.type	rule0315, @function
rule0315:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,8($4)
	lw	$3,52($4)
	xori	$5,$2,0xcd
	addu	$3,$3,$5
	andi	$2,$2,0xf
	bne	$2,$0,$L567
	sw	$3,52($4)

	lui	$2,%hi(uses)
	lw	$3,28($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,820($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,820($2)
	sw	$3,28($4)
$L567:
	lw	$3,40($4)
	li	$2,205			# 0xcd
	beq	$3,$2,$L569
	nop

	lw	$3,4($4)
	lw	$2,24($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,24($4)
$L569:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0315
	.size	rule0315, .-rule0315
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0316
	.type	rule0316, @function
rule0316:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,12($4)
	lw	$3,56($4)
	xori	$5,$2,0xce
	addu	$3,$3,$5
	ext	$2,$2,1,4
	bne	$2,$0,$L571
	sw	$3,56($4)

	lui	$2,%hi(uses)
	lw	$3,32($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,824($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,824($2)
	sw	$3,32($4)
$L571:
	lw	$3,44($4)
	li	$2,206			# 0xce
	beq	$3,$2,$L573
	nop

	lw	$3,8($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L573:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0316
	.size	rule0316, .-rule0316
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0317
	.type	rule0317, @function
rule0317:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,16($4)
	lw	$3,60($4)
	xori	$5,$2,0xcf
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L575
	sw	$3,60($4)

	lui	$2,%hi(uses)
	lw	$3,36($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,828($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,828($2)
	sw	$3,36($4)
$L575:
	lw	$3,48($4)
	li	$2,207			# 0xcf
	beq	$3,$2,$L577
	nop

	lw	$3,0($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L577:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0317
	.size	rule0317, .-rule0317
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0320
	.type	rule0320, @function
rule0320:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,20($4)
	lw	$5,0($4)
	xori	$2,$3,0xd0
	addu	$2,$2,$5
	ext	$3,$3,3,4
	bne	$3,$0,$L579
	sw	$2,0($4)

	lui	$3,%hi(uses)
	lw	$5,40($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,832($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,832($3)
	sw	$5,40($4)
$L579:
	li	$3,208			# 0xd0
	beq	$2,$3,$L581
	nop

	lw	$3,4($4)
	lw	$2,36($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,36($4)
$L581:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0320
	.size	rule0320, .-rule0320
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0321
	.type	rule0321, @function
rule0321:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$3,24($4)
	lw	$5,4($4)
	xori	$2,$3,0xd1
	addu	$2,$2,$5
	ext	$3,$3,4,4
	bne	$3,$0,$L583
	sw	$2,4($4)

	lui	$3,%hi(uses)
	lw	$5,0($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,836($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,836($3)
	sw	$5,0($4)
$L583:
	li	$3,209			# 0xd1
	beq	$2,$3,$L585
	nop

	lw	$3,8($4)
	lw	$2,40($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,40($4)
$L585:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0321
	.size	rule0321, .-rule0321
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0322
	.type	rule0322, @function
rule0322:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,28($4)
	lw	$5,8($4)
	lw	$3,0($4)
	xori	$2,$2,0xd2
	addu	$2,$2,$5
	andi	$5,$3,0xf
	bne	$5,$0,$L587
	sw	$2,8($4)

	lui	$5,%hi(uses)
	lw	$6,4($4)
	addiu	$5,$5,%lo(uses)
	lw	$7,840($5)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,840($5)
	sw	$6,4($4)
$L587:
	li	$5,210			# 0xd2
	beq	$2,$5,$L589
	srl	$3,$3,3

	lw	$2,44($4)
	subu	$2,$2,$3
	sw	$2,44($4)
$L589:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0322
	.size	rule0322, .-rule0322
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0323
	.type	rule0323, @function
rule0323:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,32($4)
	lw	$5,12($4)
	lw	$3,4($4)
	xori	$2,$2,0xd3
	addu	$2,$2,$5
	ext	$5,$3,1,4
	bne	$5,$0,$L591
	sw	$2,12($4)

	lui	$5,%hi(uses)
	lw	$6,8($4)
	addiu	$5,$5,%lo(uses)
	lw	$7,844($5)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,844($5)
	sw	$6,8($4)
$L591:
	li	$5,211			# 0xd3
	beq	$2,$5,$L593
	srl	$3,$3,3

	lw	$2,48($4)
	subu	$2,$2,$3
	sw	$2,48($4)
$L593:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0323
	.size	rule0323, .-rule0323
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0324
	.type	rule0324, @function
rule0324:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,36($4)
	lw	$5,16($4)
	lw	$3,8($4)
	xori	$2,$2,0xd4
	addu	$2,$2,$5
	ext	$5,$3,2,4
	bne	$5,$0,$L595
	sw	$2,16($4)

	lui	$5,%hi(uses)
	lw	$6,12($4)
	addiu	$5,$5,%lo(uses)
	lw	$7,848($5)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,848($5)
	sw	$6,12($4)
$L595:
	li	$5,212			# 0xd4
	beq	$2,$5,$L597
	srl	$3,$3,3

	lw	$2,52($4)
	subu	$2,$2,$3
	sw	$2,52($4)
$L597:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0324
	.size	rule0324, .-rule0324
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0325
	.type	rule0325, @function
rule0325:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,40($4)
	lw	$5,20($4)
	lw	$3,12($4)
	xori	$2,$2,0xd5
	addu	$2,$2,$5
	ext	$3,$3,3,4
	bne	$3,$0,$L599
	sw	$2,20($4)

	lui	$3,%hi(uses)
	lw	$5,16($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,852($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,852($3)
	sw	$5,16($4)
$L599:
	li	$3,213			# 0xd5
	beq	$2,$3,$L601
	nop

	lw	$3,0($4)
	lw	$2,56($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,56($4)
$L601:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0325
	.size	rule0325, .-rule0325
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0326
	.type	rule0326, @function
rule0326:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,44($4)
	lw	$5,24($4)
	lw	$3,16($4)
	xori	$2,$2,0xd6
	addu	$2,$2,$5
	ext	$3,$3,4,4
	bne	$3,$0,$L603
	sw	$2,24($4)

	lui	$3,%hi(uses)
	lw	$5,20($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,856($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,856($3)
	sw	$5,20($4)
$L603:
	li	$3,214			# 0xd6
	beq	$2,$3,$L605
	nop

	lw	$3,4($4)
	lw	$2,60($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,60($4)
$L605:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0326
	.size	rule0326, .-rule0326
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0327
	.type	rule0327, @function
rule0327:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,48($4)
	lw	$5,28($4)
	lw	$3,20($4)
	xori	$2,$2,0xd7
	addu	$2,$2,$5
	andi	$3,$3,0xf
	bne	$3,$0,$L607
	sw	$2,28($4)

	lui	$3,%hi(uses)
	lw	$5,24($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,860($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,860($3)
	sw	$5,24($4)
$L607:
	li	$3,215			# 0xd7
	beq	$2,$3,$L609
	nop

	lw	$3,8($4)
	lw	$2,0($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,0($4)
$L609:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0327
	.size	rule0327, .-rule0327
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0330
	.type	rule0330, @function
rule0330:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,52($4)
	lw	$5,32($4)
	lw	$3,24($4)
	xori	$2,$2,0xd8
	addu	$2,$2,$5
	ext	$3,$3,1,4
	bne	$3,$0,$L611
	sw	$2,32($4)

	lui	$3,%hi(uses)
	lw	$5,28($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,864($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,864($3)
	sw	$5,28($4)
$L611:
	li	$3,216			# 0xd8
	beq	$2,$3,$L613
	nop

	lw	$3,0($4)
	lw	$2,4($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,4($4)
$L613:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0330
	.size	rule0330, .-rule0330
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0331
	.type	rule0331, @function
rule0331:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,56($4)
	lw	$5,36($4)
	lw	$3,0($4)
	xori	$2,$2,0xd9
	addu	$2,$2,$5
	ext	$3,$3,2,4
	bne	$3,$0,$L615
	sw	$2,36($4)

	lui	$3,%hi(uses)
	lw	$5,32($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,868($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,868($3)
	sw	$5,32($4)
$L615:
	li	$3,217			# 0xd9
	beq	$2,$3,$L617
	nop

	lw	$3,4($4)
	lw	$2,8($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,8($4)
$L617:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0331
	.size	rule0331, .-rule0331
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0332
	.type	rule0332, @function
rule0332:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$2,60($4)
	lw	$5,40($4)
	lw	$3,4($4)
	xori	$2,$2,0xda
	addu	$2,$2,$5
	ext	$3,$3,3,4
	bne	$3,$0,$L619
	sw	$2,40($4)

	lui	$3,%hi(uses)
	lw	$5,36($4)
	addiu	$3,$3,%lo(uses)
	lw	$6,872($3)
	addiu	$7,$6,1
	addu	$5,$5,$6
	sw	$7,872($3)
	sw	$5,36($4)
$L619:
	li	$3,218			# 0xda
	beq	$2,$3,$L621
	nop

	lw	$3,8($4)
	lw	$2,12($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,12($4)
$L621:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0332
	.size	rule0332, .-rule0332
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0333
	.type	rule0333, @function
rule0333:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,0($4)
	lw	$6,44($4)
	lw	$3,8($4)
	xori	$2,$5,0xdb
	addu	$2,$2,$6
	ext	$3,$3,4,4
	bne	$3,$0,$L623
	sw	$2,44($4)

	lui	$3,%hi(uses)
	lw	$6,40($4)
	addiu	$3,$3,%lo(uses)
	lw	$7,876($3)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,876($3)
	sw	$6,40($4)
$L623:
	li	$3,219			# 0xdb
	beq	$2,$3,$L625
	srl	$5,$5,3

	lw	$2,16($4)
	subu	$2,$2,$5
	sw	$2,16($4)
$L625:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0333
	.size	rule0333, .-rule0333
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0334
	.type	rule0334, @function
rule0334:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,4($4)
	lw	$6,48($4)
	lw	$3,12($4)
	xori	$2,$5,0xdc
	addu	$2,$2,$6
	andi	$3,$3,0xf
	bne	$3,$0,$L627
	sw	$2,48($4)

	lui	$3,%hi(uses)
	lw	$6,0($4)
	addiu	$3,$3,%lo(uses)
	lw	$7,880($3)
	addiu	$8,$7,1
	addu	$6,$6,$7
	sw	$8,880($3)
	sw	$6,0($4)
$L627:
	li	$3,220			# 0xdc
	beq	$2,$3,$L629
	srl	$5,$5,3

	lw	$2,20($4)
	subu	$2,$2,$5
	sw	$2,20($4)
$L629:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0334
	.size	rule0334, .-rule0334
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0335
	.type	rule0335, @function
rule0335:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,8($4)
	lw	$3,52($4)
	lw	$2,16($4)
	xori	$6,$5,0xdd
	addu	$3,$3,$6
	ext	$2,$2,1,4
	bne	$2,$0,$L631
	sw	$3,52($4)

	lui	$2,%hi(uses)
	lw	$3,4($4)
	addiu	$2,$2,%lo(uses)
	lw	$6,884($2)
	addiu	$7,$6,1
	addu	$3,$3,$6
	sw	$7,884($2)
	sw	$3,4($4)
$L631:
	lw	$3,0($4)
	li	$2,221			# 0xdd
	beq	$3,$2,$L633
	srl	$5,$5,3

	lw	$2,24($4)
	subu	$2,$2,$5
	sw	$2,24($4)
$L633:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0335
	.size	rule0335, .-rule0335
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0336
	.type	rule0336, @function
rule0336:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,12($4)
	lw	$3,56($4)
	lw	$2,20($4)
	xori	$5,$5,0xde
	addu	$3,$3,$5
	ext	$2,$2,2,4
	bne	$2,$0,$L635
	sw	$3,56($4)

	lui	$2,%hi(uses)
	lw	$3,8($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,888($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,888($2)
	sw	$3,8($4)
$L635:
	lw	$3,4($4)
	li	$2,222			# 0xde
	beq	$3,$2,$L637
	nop

	lw	$3,0($4)
	lw	$2,28($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,28($4)
$L637:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0336
	.size	rule0336, .-rule0336
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	rule0337
	.type	rule0337, @function
rule0337:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	lw	$5,16($4)
	lw	$3,60($4)
	lw	$2,24($4)
	xori	$5,$5,0xdf
	addu	$3,$3,$5
	ext	$2,$2,3,4
	bne	$2,$0,$L639
	sw	$3,60($4)

	lui	$2,%hi(uses)
	lw	$3,12($4)
	addiu	$2,$2,%lo(uses)
	lw	$5,892($2)
	addiu	$6,$5,1
	addu	$3,$3,$5
	sw	$6,892($2)
	sw	$3,12($4)
$L639:
	lw	$3,8($4)
	li	$2,223			# 0xdf
	beq	$3,$2,$L641
	nop

	lw	$3,4($4)
	lw	$2,32($4)
	srl	$3,$3,3
	subu	$2,$2,$3
	sw	$2,32($4)
$L641:
	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	rule0337
	.size	rule0337, .-rule0337
	.section	.text.startup,"ax",@progbits
	.align	2
	.globl	main
	.set	nomips16
	.set	nomicromips
	.ent	main
	.type	main, @function
main:
	.frame	$sp,56,$31		# vars= 0, regs= 9/0, args= 16, gp= 0
	.mask	0x80ff0000,-4
	.fmask	0x00000000,0
	addiu	$sp,$sp,-56
	sw	$16,20($sp)
	lui	$16,%hi(items)
	sw	$20,36($sp)
	li	$20,1638400			# 0x190000
	addiu	$16,$16,%lo(items)
	sw	$19,32($sp)
	li	$19,1013841920			# 0x3c6e0000
	sw	$23,48($sp)
	sw	$22,44($sp)
	addiu	$3,$16,64
	sw	$21,40($sp)
	move	$22,$0
	sw	$18,28($sp)
	addiu	$21,$16,8256
	move	$23,$0
	sw	$31,52($sp)
	li	$18,4			# 0x4
	sw	$17,24($sp)
	addiu	$20,$20,26125
	ori	$19,$19,0xf35f
$L644:
	move	$17,$16
$L643:
	mul	$2,$18,$20
	addiu	$17,$17,4
	addu	$18,$2,$19
	srl	$2,$18,8
	.set	noreorder
	.set	nomacro
	bne	$17,$3,$L643
	sw	$2,-4($17)
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0100
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0101
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0102
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0103
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0104
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0105
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0106
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0107
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0110
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0111
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0112
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0113
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0114
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0115
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0116
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0117
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0120
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0121
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0122
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0123
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0124
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0125
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0126
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0127
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0130
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0131
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0132
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0133
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0134
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0135
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0136
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0137
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0140
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0141
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0142
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0143
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0144
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0145
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0146
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0147
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0150
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0151
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0152
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0153
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0154
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0155
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0156
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0157
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0160
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0161
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0162
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0163
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0164
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0165
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0166
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0167
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0170
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0171
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0172
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0173
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0174
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0175
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0176
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0177
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0200
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0201
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0202
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0203
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0204
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0205
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0206
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0207
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0210
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0211
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0212
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0213
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0214
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0215
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0216
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0217
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0220
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0221
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0222
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0223
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0224
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0225
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0226
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0227
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0230
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0231
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0232
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0233
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0234
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0235
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0236
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0237
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0240
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0241
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0242
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0243
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0244
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0245
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0246
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0247
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0250
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0251
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0252
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0253
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0254
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0255
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0256
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0257
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0260
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0261
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0262
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0263
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0264
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0265
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0266
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0267
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0270
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0271
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0272
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0273
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0274
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0275
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0276
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0277
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0300
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0301
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0302
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0303
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0304
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0305
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0306
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0307
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0310
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0311
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0312
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0313
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0314
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0315
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0316
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0317
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0320
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0321
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0322
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0323
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0324
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0325
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0326
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0327
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0330
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0331
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0332
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0333
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0334
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0335
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0336
	move	$4,$16
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	jal	rule0337
	move	$4,$16
	.set	macro
	.set	reorder

	andi	$2,$22,0xf
	sll	$2,$2,2
	addiu	$3,$17,64
	addu	$2,$16,$2
	addiu	$22,$22,1
	addiu	$16,$16,64
	lw	$2,0($2)
	.set	noreorder
	.set	nomacro
	bne	$3,$21,$L644
	addu	$23,$23,$2
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
	move	$5,$0
	move	$4,$23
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
	li	$2,1798635520			# 0x6b350000
	lw	$31,52($sp)
	lw	$22,44($sp)
	addiu	$2,$2,27398
	lw	$21,40($sp)
	lw	$20,36($sp)
	addu	$2,$23,$2
	lw	$19,32($sp)
	lw	$23,48($sp)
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
	.local	uses
	.comm	uses,1024,4
	.local	items
	.comm	items,8192,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
