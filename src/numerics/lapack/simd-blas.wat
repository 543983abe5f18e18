;; dgemm, dgemv and dger with SIMD, in place of the binary's scalar ones, where factorizations spend most of their time.
;; As in Fortran, the exports take the address of each argument. Inside, a step is the bytes from one element to the next.
(module
  (import "env" "memory" (memory 1))

  (func $step (param $increment i32) (result i32)
    (i32.shl (i32.load (local.get $increment)) (i32.const 3)))

  (func $transposes (param $letter i32) (result i32)
    (i32.ne (i32.or (i32.load8_u (local.get $letter)) (i32.const 0x20)) (i32.const 0x6e))) ;; not N or n

  ;; With a negative step, a vector starts at its far end.
  (func $first (param $x i32) (param $n i32) (param $step i32) (result i32)
    (select
      (i32.sub (local.get $x) (i32.mul (i32.sub (local.get $n) (i32.const 1)) (local.get $step)))
      (local.get $x)
      (i32.lt_s (local.get $step) (i32.const 0))))

  ;; y *= beta. With beta = 0, y may hold anything, even NaN.
  (func $scale (param $n i32) (param $beta f64) (param $y i32) (param $yStep i32)
    (if (f64.eq (local.get $beta) (f64.const 1)) (then (return)))
    (loop $next
      (f64.store (local.get $y)
        (select (f64.mul (local.get $beta) (f64.load (local.get $y))) (f64.const 0) (f64.ne (local.get $beta) (f64.const 0))))
      (local.set $y (i32.add (local.get $y) (local.get $yStep)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))

  ;; y += t x
  (func $addMultiple (param $n i32) (param $t f64) (param $x i32) (param $xStep i32) (param $y i32) (param $yStep i32)
    (local $ts v128)
    (if (f64.eq (local.get $t) (f64.const 0)) (then (return)))
    (local.set $ts (f64x2.splat (local.get $t)))
    (if (i32.and (i32.ge_s (local.get $n) (i32.const 4))
          (i32.and (i32.eq (local.get $xStep) (i32.const 8)) (i32.eq (local.get $yStep) (i32.const 8))))
      (then (loop $fours
        (v128.store (local.get $y)
          (f64x2.add (v128.load (local.get $y)) (f64x2.mul (local.get $ts) (v128.load (local.get $x)))))
        (v128.store offset=16 (local.get $y)
          (f64x2.add (v128.load offset=16 (local.get $y)) (f64x2.mul (local.get $ts) (v128.load offset=16 (local.get $x)))))
        (local.set $x (i32.add (local.get $x) (i32.const 32)))
        (local.set $y (i32.add (local.get $y) (i32.const 32)))
        (br_if $fours (i32.ge_s (local.tee $n (i32.sub (local.get $n) (i32.const 4))) (i32.const 4))))))
    (if (local.get $n)
      (then (loop $ones
        (f64.store (local.get $y) (f64.add (f64.load (local.get $y)) (f64.mul (local.get $t) (f64.load (local.get $x)))))
        (local.set $x (i32.add (local.get $x) (local.get $xStep)))
        (local.set $y (i32.add (local.get $y) (local.get $yStep)))
        (br_if $ones (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))))

  ;; Of a column and a vector.
  (func $dot (param $n i32) (param $a i32) (param $x i32) (param $xStep i32) (result f64)
    (local $low v128) (local $high v128) (local $sum f64)
    (if (i32.and (i32.ge_s (local.get $n) (i32.const 4)) (i32.eq (local.get $xStep) (i32.const 8)))
      (then
        (loop $fours
          (local.set $low (f64x2.add (local.get $low) (f64x2.mul (v128.load (local.get $a)) (v128.load (local.get $x)))))
          (local.set $high
            (f64x2.add (local.get $high) (f64x2.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $x)))))
          (local.set $a (i32.add (local.get $a) (i32.const 32)))
          (local.set $x (i32.add (local.get $x) (i32.const 32)))
          (br_if $fours (i32.ge_s (local.tee $n (i32.sub (local.get $n) (i32.const 4))) (i32.const 4))))
        (local.set $low (f64x2.add (local.get $low) (local.get $high)))
        (local.set $sum (f64.add (f64x2.extract_lane 0 (local.get $low)) (f64x2.extract_lane 1 (local.get $low))))))
    (if (local.get $n)
      (then (loop $ones
        (local.set $sum (f64.add (local.get $sum) (f64.mul (f64.load (local.get $a)) (f64.load (local.get $x)))))
        (local.set $a (i32.add (local.get $a) (i32.const 8)))
        (local.set $x (i32.add (local.get $x) (local.get $xStep)))
        (br_if $ones (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))))
    (local.get $sum))

  ;; y = alpha op(A) x + beta y, where op(A) has $rows rows, which is above 0, and $inner columns.
  (func $apply (param $transposed i32) (param $rows i32) (param $inner i32) (param $alpha f64) (param $a i32) (param $aStep i32)
    (param $x i32) (param $xStep i32) (param $beta f64) (param $y i32) (param $yStep i32)
    (call $scale (local.get $rows) (local.get $beta) (local.get $y) (local.get $yStep))
    (if (i32.or (i32.eqz (local.get $inner)) (f64.eq (local.get $alpha) (f64.const 0))) (then (return)))
    (if (local.get $transposed)
      (then (loop $row
        (f64.store (local.get $y) (f64.add (f64.load (local.get $y))
          (f64.mul (local.get $alpha) (call $dot (local.get $inner) (local.get $a) (local.get $x) (local.get $xStep)))))
        (local.set $a (i32.add (local.get $a) (local.get $aStep)))
        (local.set $y (i32.add (local.get $y) (local.get $yStep)))
        (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))
      (else (loop $column
        (call $addMultiple (local.get $rows) (f64.mul (local.get $alpha) (f64.load (local.get $x)))
          (local.get $a) (i32.const 8) (local.get $y) (local.get $yStep))
        (local.set $a (i32.add (local.get $a) (local.get $aStep)))
        (local.set $x (i32.add (local.get $x) (local.get $xStep)))
        (br_if $column (local.tee $inner (i32.sub (local.get $inner) (i32.const 1))))))))

  (func $isEmpty (param $m i32) (param $n i32) (result i32)
    (i32.or (i32.le_s (i32.load (local.get $m)) (i32.const 0)) (i32.le_s (i32.load (local.get $n)) (i32.const 0))))

  (func (export "dgemm") (param $transA i32) (param $transB i32) (param $m i32) (param $n i32) (param $k i32) (param $alpha i32)
    (param $a i32) (param $lda i32) (param $b i32) (param $ldb i32) (param $beta i32) (param $c i32) (param $ldc i32) (result i32)
    (local $columns i32) (local $byRow i32)
    (if (call $isEmpty (local.get $m) (local.get $n)) (then (return (i32.const 0))))
    (local.set $columns (i32.load (local.get $n)))
    (local.set $byRow (call $transposes (local.get $transB)))
    (loop $column
      (call $apply (call $transposes (local.get $transA)) (i32.load (local.get $m)) (i32.load (local.get $k))
        (f64.load (local.get $alpha)) (local.get $a) (call $step (local.get $lda))
        (local.get $b) (select (call $step (local.get $ldb)) (i32.const 8) (local.get $byRow))
        (f64.load (local.get $beta)) (local.get $c) (i32.const 8))
      (local.set $b (i32.add (local.get $b) (select (i32.const 8) (call $step (local.get $ldb)) (local.get $byRow))))
      (local.set $c (i32.add (local.get $c) (call $step (local.get $ldc))))
      (br_if $column (local.tee $columns (i32.sub (local.get $columns) (i32.const 1)))))
    (i32.const 0))

  (func (export "dgemv") (param $trans i32) (param $m i32) (param $n i32) (param $alpha i32) (param $a i32) (param $lda i32)
    (param $x i32) (param $incx i32) (param $beta i32) (param $y i32) (param $incy i32) (result i32)
    (local $transposed i32) (local $rows i32) (local $inner i32)
    (if (call $isEmpty (local.get $m) (local.get $n)) (then (return (i32.const 0))))
    (local.set $transposed (call $transposes (local.get $trans)))
    (local.set $rows (i32.load (select (local.get $n) (local.get $m) (local.get $transposed))))
    (local.set $inner (i32.load (select (local.get $m) (local.get $n) (local.get $transposed))))
    (call $apply (local.get $transposed) (local.get $rows) (local.get $inner)
      (f64.load (local.get $alpha)) (local.get $a) (call $step (local.get $lda))
      (call $first (local.get $x) (local.get $inner) (call $step (local.get $incx))) (call $step (local.get $incx))
      (f64.load (local.get $beta))
      (call $first (local.get $y) (local.get $rows) (call $step (local.get $incy))) (call $step (local.get $incy)))
    (i32.const 0))

  (func (export "dger") (param $m i32) (param $n i32) (param $alpha i32) (param $x i32) (param $incx i32)
    (param $y i32) (param $incy i32) (param $a i32) (param $lda i32) (result i32)
    (local $columns i32) (local $xStep i32) (local $yStep i32) (local $aStep i32)
    (if (call $isEmpty (local.get $m) (local.get $n)) (then (return (i32.const 0))))
    (local.set $columns (i32.load (local.get $n)))
    (local.set $xStep (call $step (local.get $incx)))
    (local.set $yStep (call $step (local.get $incy)))
    (local.set $aStep (call $step (local.get $lda)))
    (local.set $x (call $first (local.get $x) (i32.load (local.get $m)) (local.get $xStep)))
    (local.set $y (call $first (local.get $y) (local.get $columns) (local.get $yStep)))
    (loop $column
      (call $addMultiple (i32.load (local.get $m)) (f64.mul (f64.load (local.get $alpha)) (f64.load (local.get $y)))
        (local.get $x) (local.get $xStep) (local.get $a) (i32.const 8))
      (local.set $a (i32.add (local.get $a) (local.get $aStep)))
      (local.set $y (i32.add (local.get $y) (local.get $yStep)))
      (br_if $column (local.tee $columns (i32.sub (local.get $columns) (i32.const 1)))))
    (i32.const 0)))
