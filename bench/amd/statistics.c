// Has the Vulkan driver compile one pipeline, and prints its statistics of the compute or fragment stage as JSON.
//
//   statistics                                                  prints the driver's version
//   statistics compute ENTRY [RESOURCE...] < SPIR-V
//   statistics draw VERTEX_ENTRY FRAGMENT_ENTRY [RESOURCE...] < SPIR-V
//
// A resource is GROUP,BINDING,KIND, with a kind from KINDS. The process is short-lived, so it frees nothing.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define CHECK(call) require((call) >= VK_SUCCESS, #call " failed")
#define EXTENSION(name) ((PFN_##name)vkGetDeviceProcAddr(device, #name))

enum { GROUPS = 4, MOST_BINDINGS = 64, MOST_EXECUTABLES = 8, MOST_STATISTICS = 128, MOST_WORDS = 1 << 22 };

static const struct {
  const char *name;
  VkDescriptorType type;
} KINDS[] = {
    {"uniform", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
    {"storage", VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
    {"texture", VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE},
    {"storage-texture", VK_DESCRIPTOR_TYPE_STORAGE_IMAGE},
    {"sampler", VK_DESCRIPTOR_TYPE_SAMPLER},
};

static VkDevice device;

static void require(int holds, const char *complaint) {
  if (holds) return;
  fprintf(stderr, "%s\n", complaint);
  exit(1);
}

static VkPhysicalDevice findCard(void) {
  VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
  VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
  VkInstance instance;
  CHECK(vkCreateInstance(&info, NULL, &instance));
  VkPhysicalDevice card;
  uint32_t count = 1;
  CHECK(vkEnumeratePhysicalDevices(instance, &count, &card));
  require(count == 1, "the driver offers no card");
  return card;
}

static void printVersion(VkPhysicalDevice card) {
  VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
  VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &driver};
  vkGetPhysicalDeviceProperties2(card, &all);
  puts(driver.driverInfo);
}

static void openDevice(VkPhysicalDevice card) {
  const float priority = 1;
  const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
  VkDeviceQueueCreateInfo queue = {
      .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
  VkPhysicalDeviceDynamicRenderingFeatures rendering = {
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, .dynamicRendering = VK_TRUE};
  VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR executables = {
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR,
      .pNext = &rendering,
      .pipelineExecutableInfo = VK_TRUE};
  VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                             .pNext = &executables,
                             .queueCreateInfoCount = 1,
                             .pQueueCreateInfos = &queue,
                             .enabledExtensionCount = 1,
                             .ppEnabledExtensionNames = &extension};
  CHECK(vkCreateDevice(card, &info, NULL, &device));
}

static VkShaderModule readModule(void) {
  static uint32_t words[MOST_WORDS];
  size_t count = fread(words, sizeof *words, MOST_WORDS, stdin);
  require(count > 0 && feof(stdin), "the SPIR-V is empty or too long");
  VkShaderModuleCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = count * sizeof *words, .pCode = words};
  VkShaderModule module;
  CHECK(vkCreateShaderModule(device, &info, NULL, &module));
  return module;
}

static VkDescriptorType typeNamed(const char *name) {
  size_t i = 0;
  while (i < LENGTH(KINDS) && strcmp(KINDS[i].name, name)) i++;
  require(i < LENGTH(KINDS), "a resource is of an unknown kind");
  return KINDS[i].type;
}

static VkDescriptorSetLayout groupLayout(unsigned wanted, char **resources) {
  VkDescriptorSetLayoutBinding bindings[MOST_BINDINGS];
  VkDescriptorSetLayoutCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                          .pBindings = bindings};
  for (char **resource = resources; *resource; resource++) {
    unsigned group, binding;
    char kind[32];
    require(sscanf(*resource, "%u,%u,%31s", &group, &binding, kind) == 3 && group < GROUPS, "a resource is misspelt");
    if (group != wanted) continue;
    require(info.bindingCount < MOST_BINDINGS, "a group has too many bindings");
    bindings[info.bindingCount++] = (VkDescriptorSetLayoutBinding){
        .binding = binding, .descriptorType = typeNamed(kind), .descriptorCount = 1, .stageFlags = VK_SHADER_STAGE_ALL};
  }
  VkDescriptorSetLayout layout;
  CHECK(vkCreateDescriptorSetLayout(device, &info, NULL, &layout));
  return layout;
}

static VkPipelineLayout pipelineLayout(char **resources) {
  VkDescriptorSetLayout groups[GROUPS];
  for (unsigned group = 0; group < GROUPS; group++) groups[group] = groupLayout(group, resources);
  VkPipelineLayoutCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = GROUPS, .pSetLayouts = groups};
  VkPipelineLayout layout;
  CHECK(vkCreatePipelineLayout(device, &info, NULL, &layout));
  return layout;
}

static VkPipelineShaderStageCreateInfo stageOf(VkShaderModule module, VkShaderStageFlagBits stage, const char *entry) {
  return (VkPipelineShaderStageCreateInfo){
      .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = stage, .module = module, .pName = entry};
}

static VkPipeline computePipeline(const char *entry, char **resources) {
  VkComputePipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                      .flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR,
                                      .stage = stageOf(readModule(), VK_SHADER_STAGE_COMPUTE_BIT, entry),
                                      .layout = pipelineLayout(resources)};
  VkPipeline pipeline;
  CHECK(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
  return pipeline;
}

// Triangles with no vertex buffer, drawn without blending into one target of 8 bits, as a canvas is.
static VkPipeline drawPipeline(const char *vertexEntry, const char *fragmentEntry, char **resources) {
  VkShaderModule module = readModule();
  VkPipelineShaderStageCreateInfo stages[] = {stageOf(module, VK_SHADER_STAGE_VERTEX_BIT, vertexEntry),
                                              stageOf(module, VK_SHADER_STAGE_FRAGMENT_BIT, fragmentEntry)};
  VkFormat format = VK_FORMAT_B8G8R8A8_UNORM;
  VkPipelineRenderingCreateInfo targets = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, .colorAttachmentCount = 1, .pColorAttachmentFormats = &format};
  VkPipelineVertexInputStateCreateInfo vertices = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
  VkPipelineInputAssemblyStateCreateInfo triangles = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  VkPipelineViewportStateCreateInfo viewport = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
  VkDynamicState setByThePass[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  VkPipelineDynamicStateCreateInfo dynamic = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                              .dynamicStateCount = LENGTH(setByThePass),
                                              .pDynamicStates = setByThePass};
  VkPipelineRasterizationStateCreateInfo rasterization = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
  VkPipelineMultisampleStateCreateInfo samples = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
  VkPipelineColorBlendAttachmentState opaque = {.colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                                                                  VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
  VkPipelineColorBlendStateCreateInfo blending = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1, .pAttachments = &opaque};
  VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                       .pNext = &targets,
                                       .flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR,
                                       .stageCount = LENGTH(stages),
                                       .pStages = stages,
                                       .pVertexInputState = &vertices,
                                       .pInputAssemblyState = &triangles,
                                       .pViewportState = &viewport,
                                       .pRasterizationState = &rasterization,
                                       .pMultisampleState = &samples,
                                       .pColorBlendState = &blending,
                                       .pDynamicState = &dynamic,
                                       .layout = pipelineLayout(resources)};
  VkPipeline pipeline;
  CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
  return pipeline;
}

// A driver may split and merge stages as it likes, so the order of a pipeline's executables says nothing.
static uint32_t executableOf(VkPipeline pipeline, VkShaderStageFlagBits stage) {
  VkPipelineInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, .pipeline = pipeline};
  VkPipelineExecutablePropertiesKHR executables[MOST_EXECUTABLES] = {0};
  uint32_t count = MOST_EXECUTABLES, index = 0;
  for (uint32_t i = 0; i < count; i++) executables[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR;
  CHECK(EXTENSION(vkGetPipelineExecutablePropertiesKHR)(device, &info, &count, executables));
  while (index < count && !(executables[index].stages & stage)) index++;
  require(index < count, "the pipeline lacks the stage");
  return index;
}

static void printStatistics(VkPipeline pipeline, VkShaderStageFlagBits stage) {
  VkPipelineExecutableInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR,
                                      .pipeline = pipeline,
                                      .executableIndex = executableOf(pipeline, stage)};
  VkPipelineExecutableStatisticKHR statistics[MOST_STATISTICS] = {0};
  uint32_t count = MOST_STATISTICS;
  for (uint32_t i = 0; i < count; i++) statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
  CHECK(EXTENSION(vkGetPipelineExecutableStatisticsKHR)(device, &info, &count, statistics));
  const char *separator = "";
  printf("{");
  for (uint32_t i = 0; i < count; i++) {
    if (statistics[i].format != VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_UINT64_KHR) continue;
    printf("%s\"%s\": %" PRIu64, separator, statistics[i].name, statistics[i].value.u64);
    separator = ", ";
  }
  puts("}");
}

int main(int count, char **words) {
  VkPhysicalDevice card = findCard();
  openDevice(card);
  if (count == 1) {
    printVersion(card);
  } else if (count >= 3 && !strcmp(words[1], "compute")) {
    printStatistics(computePipeline(words[2], words + 3), VK_SHADER_STAGE_COMPUTE_BIT);
  } else {
    require(count >= 4 && !strcmp(words[1], "draw"), "give compute and an entry point, or draw and two");
    printStatistics(drawPipeline(words[2], words[3], words + 4), VK_SHADER_STAGE_FRAGMENT_BIT);
  }
}
