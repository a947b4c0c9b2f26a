//! A JSON checker, formatter and repairer, and its library.
