package cordon.engine.plugin;

import cordon.sdk.Importer;

/** An importer, its title, and the id and version of the plugin that it came from. */
public record InstalledImporter(Importer importer, String title, String plugin, String version) {}
