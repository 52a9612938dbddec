#pragma once

namespace incgauss::bench {

// through_gegl.cc
void photos();
void corners();
void interactive();
void opencl_against_stock();

// varying.cc
void varying();

// filters.cc
void detail();
void texture();
void depth();

// edges.cc
void edges();

// lens.cc
void lens();

// maps.cc
void phone_maps();

// devices.cc
void host_share();

// plain_arrays.cc
void plain_arrays();

// weights.cc
void weight_sources();
void weight_accuracy();

// limits.cc
void peak_memory();
void large_images();
void halo();

// in_editor.cc, for GIMP 3
void applied_and_live();
void slow_rivals();
void edges_in_gimp();
void compilers();
void canvas();
void dabs();
void live_memory();
void dialogs();

// in_gimp.cc
void in_gimp();
void preview();

}  // namespace incgauss::bench
