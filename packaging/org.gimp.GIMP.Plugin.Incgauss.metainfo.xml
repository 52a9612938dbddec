<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Incgauss</id>
  <extends>org.gimp.GIMP</extends>
  <name>Incremental Gaussian Blur</name>
  <summary>A fast Gaussian blur that is right to 16 bits</summary>
  <description>
    <p>
      A Gaussian blur for GIMP that is several times faster than the built-in one, and quick enough
      to paint under. It has a live preview, seven edge modes, dither, and functions for Script-Fu.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
</component>
