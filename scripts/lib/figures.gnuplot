# The plots of scripts/figures.
set logscale xy
set grid
set xlabel "sigma, px"

set terminal svg size 720,400 font "sans-serif,13" background "white"
set output "recurrence.svg"
set key top left Left reverse
set format y "%.0e"
set xrange [1:1500]
set ylabel "error"
plot "recurrence.dat" using 1:2 with lines lw 2 title "as published, one exp", \
     "" using 1:3 with lines lw 2 title "as published, two exps", \
     "" using 1:4 with lines lw 2 title "incgauss", \
     1.5e-5 with lines dashtype 2 linecolor "black" title "one 16-bit step"

reset
set terminal pngcairo size 800,420 font "sans-serif,12"
set output "halo.png"
set size square
unset key
unset colorbox
set palette grey
set cbrange [-4:0]
set xrange [-400:400]
set yrange [-400:400]
set xtics 200
set ytics 200
set object circle at 0,0 size 186 front fillstyle empty border linecolor "orange"
peak = 10000 / (2 * pi * 50**2)
set multiplot layout 1,2
do for [name in "incgauss stock"] {
  set title name eq "stock" ? "gegl:gaussian-blur" : name
  plot "halo-".name.".f32" binary array=(801,801) center=(0,0) \
       using (log10($1 > 1e-9 ? $1 / peak : 1e-9)) with image
}
unset multiplot
