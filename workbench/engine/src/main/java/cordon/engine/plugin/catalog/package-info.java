/** Catalogs of plugins, in the format of pf4j-update: writing one, reading one, and installing from them. */
@NullMarked
package cordon.engine.plugin.catalog;

import org.jspecify.annotations.NullMarked;
