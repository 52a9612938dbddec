// A plug-in for the tests: test-dump writes a drawable's pixels as they are stored. A line holds
// the width, the height, the size of the ICC profile and babl's encoding; the profile and the
// pixels follow. Without a path it only fetches them and sends them back, which no plug-in can
// beat.
#include <fstream>
#include <vector>

#include "plugin/gimp/drawable.h"

namespace {

constexpr const char* kName = "test-dump";

// GEGL and babl would take a second to load and time what is not needed here.
[[maybe_unused]] const gboolean kNoOperations = g_setenv("GEGL_PATH", "", TRUE);
[[maybe_unused]] const gboolean kNoConversions =
    g_setenv("BABL_INHIBIT_CACHE", "1", TRUE) & g_setenv("BABL_TOLERANCE", "0", TRUE);

void send_back(incgauss::gimp::Drawable drawable, GeglBuffer* buffer) {
  const incgauss::Ref<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
  gegl_buffer_copy(buffer, nullptr, GEGL_ABYSS_NONE, shadow.get(), nullptr);
  gegl_buffer_flush(shadow.get());
  gimp_drawable_merge_shadow(drawable, TRUE);
}

void dump(incgauss::gimp::Drawable drawable, const char* path) {
  gegl_init(nullptr, nullptr);
  const incgauss::Ref<GeglBuffer> buffer(gimp_drawable_get_buffer(drawable));
  if (path == nullptr || *path == '\0') return send_back(drawable, buffer.get());
  const GeglRectangle extent = *gegl_buffer_get_extent(buffer.get());
  const Babl* format = gegl_buffer_get_format(buffer.get());
  if (babl_format_is_palette(format) != 0) format = babl_format("R'G'B'A u8");
  const Babl* space = babl_format_get_space(format);
  int icc_size = 0;
  const char* icc = space == babl_space("sRGB") ? "" : babl_space_get_icc(space, &icc_size);
  std::vector<char> pixels(incgauss::from_gegl(extent).area() *
                           babl_format_get_bytes_per_pixel(format));
  gegl_buffer_get(buffer.get(), &extent, 1, format, pixels.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  std::ofstream out(path, std::ios::binary);
  out << extent.width << ' ' << extent.height << ' ' << icc_size << ' '
      << babl_format_get_encoding(format) << '\n';
  out.write(icc, icc_size).write(pixels.data(), static_cast<std::streamsize>(pixels.size()));
}

#if GIMP_MAJOR_VERSION == 2

void query() {
  std::vector<GimpParamDef> arguments;
  for (const GimpPDBArgType type : {GIMP_PDB_INT32, GIMP_PDB_INT32, GIMP_PDB_STRING}) {
    arguments.push_back({type, g_strdup_printf("argument%zu", arguments.size()), g_strdup("")});
  }
  gimp_install_procedure(kName, "", "", "", "", "", nullptr, "", GIMP_PLUGIN, 3, 0,
                         arguments.data(), nullptr);
}

void run(const gchar* /*name*/, gint /*count*/, const GimpParam* arguments, gint* result_count,
         GimpParam** results) {
  static GimpParam success{GIMP_PDB_STATUS, {.d_status = GIMP_PDB_SUCCESS}};
  dump(incgauss::gimp::Drawable(arguments[1].data.d_int32), arguments[2].data.d_string);
  *result_count = 1;
  *results = &success;
}

#else

GimpValueArray* run(GimpProcedure* procedure, GimpProcedureConfig* config, gpointer /*data*/) {
  gint id = 0;
  char* path = nullptr;
  g_object_get(config, "id", &id, "path", &path, nullptr);
  dump(incgauss::gimp::Drawable(gimp_item_get_by_id(id)), incgauss::Allocated<char>(path).get());
  return gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, nullptr);
}

void init_class(gpointer klass, gpointer /*data*/) {
  GimpPlugInClass* plug_in_class = GIMP_PLUG_IN_CLASS(klass);
  plug_in_class->query_procedures = [](GimpPlugIn*) {
    // To play another plug-in that has a name which ours would take.
    const char* rival = g_getenv("TEST_DUMP_ALSO_AS");
    return g_list_append(rival != nullptr ? g_list_append(nullptr, g_strdup(rival)) : nullptr,
                         g_strdup(kName));
  };
  plug_in_class->set_i18n = nullptr;
  plug_in_class->create_procedure = [](GimpPlugIn* plug_in, const gchar* name) {
    GimpProcedure* procedure =
        gimp_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, nullptr, nullptr);
    gimp_procedure_add_int_argument(procedure, "id", "ID", "", 0, G_MAXINT, 0, G_PARAM_READWRITE);
    gimp_procedure_add_string_argument(procedure, "path", "Path", "", "", G_PARAM_READWRITE);
    return procedure;
  };
}

#endif

}  // namespace

#if GIMP_MAJOR_VERSION == 2
const GimpPlugInInfo PLUG_IN_INFO{nullptr, nullptr, query, run};
MAIN()
#else
GIMP_MAIN(g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "TestDump", sizeof(GimpPlugInClass),
                                        init_class, sizeof(GimpPlugIn), nullptr, GTypeFlags{}))
#endif
