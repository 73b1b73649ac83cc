//! Ed25519 keys and SHA-512 digests over lists of text. Bytes are written in URL-safe Base64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use sha2::{Digest, Sha512};

pub fn text_of(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(bytes)
}

pub fn bytes_of(text: &str) -> Option<Vec<u8>> {
    URL_SAFE_NO_PAD.decode(text).ok()
}

/// Fields, each as its length in bytes (eight, big-endian) and then its UTF-8, so that no two lists are alike.
pub struct Message(Vec<u8>);

impl Message {
    pub fn of(fields: &[&str]) -> Self {
        let mut message = Self(Vec::new());
        message.add(fields);
        message
    }

    pub fn add(&mut self, fields: &[&str]) {
        for field in fields {
            self.0.extend((field.len() as u64).to_be_bytes());
            self.0.extend(field.as_bytes());
        }
    }

    /// The first half of its SHA-512.
    pub fn digest(&self) -> [u8; 32] {
        let whole = Sha512::digest(&self.0);
        std::array::from_fn(|at| whole[at])
    }

    pub fn is_signed(&self, key: &str, signature: &str) -> bool {
        let verified = || {
            let key = VerifyingKey::try_from(bytes_of(key)?.as_slice()).ok()?;
            key.verify_strict(&self.0, &Signature::from_slice(&bytes_of(signature)?).ok()?).ok()
        };
        verified().is_some()
    }
}

pub struct Key(SigningKey);

impl Key {
    pub fn of(secret: &str) -> Self {
        Self(SigningKey::from_bytes(&Message::of(&["leiji-key/1", secret]).digest()))
    }

    pub fn public(&self) -> String {
        text_of(self.0.verifying_key().as_bytes())
    }

    pub fn sign(&self, message: &Message) -> String {
        text_of(&self.0.sign(&message.0).to_bytes())
    }
}
