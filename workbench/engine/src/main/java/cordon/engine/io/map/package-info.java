/** The shapes of regions, read from GeoJSON and TopoJSON. */
package cordon.engine.io.map;
