package cordon.engine.catalog;

import cordon.sdk.Description;
import cordon.sdk.Model;

/** A model, its description, and the id and version of the plugin that it came from. */
public record InstalledModel(Model model, Description description, String plugin, String version) {}
