// An FMU of FMI 2.0: its description, the model's two lists as a resource, and the runtime that
// reads them, as source and as a binary.
#include <bit>
#include <set>

#include "export/image.hpp"
#include "export/names.hpp"
#include "export/runtime/embedded.hpp"
#include "support/formats/characters.hpp"
#include "support/formats/zip_writer.hpp"

namespace lkr::exporting {
namespace {

using formats::xml_text;

#if defined(_WIN32)
constexpr std::string_view kSystem = "win", kBinaryExtension = ".dll";
#elif defined(__APPLE__)
constexpr std::string_view kSystem = "darwin", kBinaryExtension = ".dylib";
#else
constexpr std::string_view kSystem = "linux", kBinaryExtension = ".so";
#endif

// As lkr_load in runtime/instance.h reads it.
std::string resource_of(const Subject& subject) {
  const Image image = image_of(subject);
  const Vector counts = {static_cast<double>(image.numbers.size()),
                         static_cast<double>(subject.inputs())};
  std::string bytes;
  for (const Vector* numbers : {&counts, &image.numbers, &subject.example}) {
    for (const double number : *numbers)
      formats::append_bytes(bytes, std::bit_cast<std::uint64_t>(number), 8);
  }
  for (const std::int32_t number : image.code) formats::append_bytes(bytes, number, 4);
  return bytes;
}

// The standard wants names that differ, and that hold no tab or line break.
std::string distinct_name(std::string_view wanted, std::set<std::string>& taken) {
  std::string name = visible(wanted);
  while (!taken.insert(name).second) name += '_';
  return xml_text(name);
}

std::string type_name(Index input) { return concat("Category", input + 1); }

std::string type_definitions(const Subject& subject) {
  std::string xml;
  for (Index k = 0; k < subject.inputs(); ++k) {
    if (subject.levels(k).empty()) continue;
    xml += concat("    <SimpleType name=\"", type_name(k), "\">\n      <Enumeration>\n");
    std::set<std::string> taken;
    for (Index level = 0; level < length(subject.levels(k)); ++level) {
      xml += concat("        <Item name=\"", distinct_name(subject.levels(k)[level], taken),
                    "\" value=\"", level, "\"/>\n");
    }
    xml += "      </Enumeration>\n    </SimpleType>\n";
  }
  return xml.empty() ? xml : concat("  <TypeDefinitions>\n", xml, "  </TypeDefinitions>\n");
}

// The ranges are no `min` and `max`, which would forbid other values.
std::string model_variables(const Subject& subject) {
  std::string xml;
  std::set<std::string> taken;
  Index reference = 0;
  const auto add = [&](const std::string& name, const std::string& attributes,
                       const std::string& type) {
    xml +=
        concat("    <ScalarVariable name=\"", distinct_name(name, taken), "\" valueReference=\"",
               reference++, "\" ", attributes, ">\n      <", type, "/>\n    </ScalarVariable>\n");
  };
  for (Index k = 0; k < subject.inputs(); ++k) {
    const std::string start = concat(" start=\"", format_exact(subject.example[k]), '"');
    if (subject.levels(k).empty()) {
      add(subject.program.inputs.names[k],
          concat(R"(causality="input" description="The runs go )", subject.range_text(k), '"'),
          "Real" + start);
    } else {
      add(subject.program.inputs.names[k], R"(causality="input" variability="discrete")",
          concat("Enumeration declaredType=\"", type_name(k), '"', start));
    }
  }
  taken.insert("time");  // Importers record the outputs beside their own variable of that name.
  for (Index j = 0; j < subject.responses(); ++j) {
    add(subject.program.responses[j],
        concat(R"(causality="output" description="The predicted mean)",
               xml_text(subject.outcomes[j]), '"'),
        "Real");
  }
  for (Index j = 0; j < length(subject.program.sd); ++j) {
    add(subject.program.responses[j] + "_sd",
        R"(causality="output" description="The standard deviation of the prediction")", "Real");
  }
  return concat("  <ModelVariables>\n", xml, "  </ModelVariables>\n");
}

// An output without a list of dependencies depends on all inputs.
std::string model_structure(const Subject& subject) {
  std::string outputs;
  for (Index j = 1; j <= subject.responses() + length(subject.program.sd); ++j)
    outputs += concat("      <Unknown index=\"", subject.inputs() + j, "\"/>\n");
  return concat("  <ModelStructure>\n    <Outputs>\n", outputs, "    </Outputs>\n",
                "    <InitialUnknowns>\n", outputs,
                "    </InitialUnknowns>\n  </ModelStructure>\n");
}

std::string interface_element(const Subject& subject, std::string_view kind,
                              std::string_view attribute) {
  return concat("  <", kind, " modelIdentifier=\"", subject.identifier, "\" ", attribute,
                R"(="true"
      canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true"
      canSerializeFMUstate="true" providesDirectionalDerivative="true">
    <SourceFiles><File name=")",
                subject.identifier, ".c\"/></SourceFiles>\n  </", kind, ">\n");
}

std::string model_description(const Subject& subject, const std::string& resource) {
  return concat(
      formats::kXmlDeclaration, R"(<fmiModelDescription generationTool="lassokrig )",
      subject.version, R"(" fmiVersion="2.0" modelName=")", subject.identifier,
      "\"\n    guid=\"lassokrig-", formats::checksum(resource), '-', resource.size(),
      R"(" description="A model of )", counted(subject.runs, "run"),
      "\"\n    variableNamingConvention=\"flat\" numberOfEventIndicators=\"0\">\n",
      interface_element(subject, "ModelExchange", "completedIntegratorStepNotNeeded"),
      interface_element(subject, "CoSimulation", "canHandleVariableCommunicationStepSize"),
      type_definitions(subject),
      "  <LogCategories><Category name=\"logStatusError\"/></LogCategories>\n",
      "  <DefaultExperiment startTime=\"0\" stopTime=\"1\"/>\n", model_variables(subject),
      model_structure(subject), "</fmiModelDescription>\n");
}

std::string documentation(const std::string& name) {
  return concat("<!DOCTYPE html>\n<title>", name, "</title>\n",
                "<p>The outputs of this FMU are a surrogate model's predictions at the present "
                "inputs. It has no state. The model's numbers are in resources/model.bin.</p>\n",
                "<p>It holds a binary for ", fmu_platform(),
                ". For another system, run <code>fmpy ", "compile ", name,
                ".fmu</code> there, or compile sources/", name,
                ".c as C99 with the headers of FMI 2.0 and the C library's mathematics. For a "
                "shared library, define FMI2_OVERRIDE_FUNCTION_PREFIX.</p>\n");
}

}  // namespace

std::string fmu_platform() { return concat(kSystem, 8 * sizeof(void*)); }

std::string fmu_archive(const Subject& subject) {
  const std::string& name = subject.identifier;
  const std::string resource = resource_of(subject);
  formats::ZipWriter zip;
  zip.add_part("modelDescription.xml", model_description(subject, resource));
  zip.add_part("documentation/index.html", documentation(name));
  zip.add_part("resources/model.bin", resource);
  zip.add_part(concat("sources/", name, ".c"),
               concat("#ifndef FMI2_FUNCTION_PREFIX\n#define FMI2_FUNCTION_PREFIX ", name,
                      "_\n#endif\n#include \"fmi2Functions.h\"\n\n", model_runtime_source(),
                      fmu_runtime_source()));
  zip.add_part(concat("binaries/", fmu_platform(), '/', name, kBinaryExtension), fmu_binary());
  return zip.finish();
}

}  // namespace lkr::exporting
