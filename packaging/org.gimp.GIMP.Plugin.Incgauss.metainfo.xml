<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Incgauss</id>
  <extends>org.gimp.GIMP</extends>
  <name>incgauss</name>
  <summary>Fast blurs, sharpening and depth of field, right to 16 bits</summary>
  <description>
    <p>
      A Gaussian blur for GIMP that is several times faster than the built-in one, and quick enough
      to paint under. On it are built a focus blur, depth of field, a surface blur, sharpening,
      clarity and a high pass. Each has a dialog with a preview, and a function for Script-Fu.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
</component>
