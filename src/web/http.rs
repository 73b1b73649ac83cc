//! Talking to the ballot box, which is always on this page's own site.

use gloo::net::http::{Method, RequestBuilder};

use crate::both;
use crate::text::Both;

pub enum Failure {
    /// No answer, or one that asks for another try.
    Unreachable,
    Refused(Both),
}

impl From<Failure> for Both {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Unreachable => both!(
                "连不上票箱。请检查网络，以及票箱是否在运行。",
                "The box does not answer. Check the network, and that it is running."
            ),
            Failure::Refused(problem) => problem,
        }
    }
}

/// The body of an answer that is not a refusal. `token` is the secretary's, or empty.
pub async fn call(method: Method, route: &str, token: &str, body: Option<&str>) -> Result<String, Failure> {
    let answered = async {
        let mut request = RequestBuilder::new(&format!("api/{route}")).method(method);
        if !token.is_empty() {
            request = request.header("authorization", &format!("Bearer {token}"));
        }
        let response = request.body(body)?.send().await?;
        Ok::<_, gloo::net::Error>((response.status(), response.text().await?))
    };
    let (status, text) = answered.await.map_err(|_| Failure::Unreachable)?;
    match serde_json::from_str(&text) {
        _ if matches!(status, 408 | 429 | 500..) => Err(Failure::Unreachable),
        Ok(problem) => Err(Failure::Refused(problem)),
        Err(_) if matches!(status, 200 | 409) => Ok(text),
        // Not the box's own words: a proxy, or a venue's login page.
        Err(_) => Err(Failure::Unreachable),
    }
}
