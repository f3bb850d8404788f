/** The likelihood of a random model and its hidden state, from several particle filters. */
package cordon.analysis.filter;
