//! A calculator whose every printed digit is right, and its library.
