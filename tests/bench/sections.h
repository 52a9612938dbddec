#pragma once

namespace incgauss::bench {

// through_gegl.cc
void rgba_float();
void rgba_8_bit();
void other_formats();
void interactive();
void opencl_against_stock();

// plain_arrays.cc
void plain_arrays();

// weights.cc
void weight_sources();
void weight_accuracy();

// limits.cc
void peak_memory();
void large_images();
void halo();

// in_gimp.cc
void in_gimp();
void preview();

}  // namespace incgauss::bench
