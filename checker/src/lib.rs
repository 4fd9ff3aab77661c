//! The checker of quatcert certificates.
