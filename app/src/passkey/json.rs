//! WebAuthn's JSON forms, field by field. Older browsers lack `parse…OptionsFromJSON`, and a
//! password manager's credential is often a plain object with no working `toJSON`.

use js_sys::{Array, Function, JSON, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::base64url;

fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn set(object: &JsValue, name: &str, value: &JsValue) {
    let _ = Reflect::set(object, &name.into(), value);
}

pub fn parse_options(json: &str) -> Result<JsValue, JsValue> {
    let options = JSON::parse(json)?;
    decode(&options, "challenge");
    decode(&get(&options, "user"), "id");
    for list in ["allowCredentials", "excludeCredentials"] {
        if let Some(list) = get(&options, list).dyn_ref::<Array>() {
            list.iter().for_each(|credential| decode(&credential, "id"));
        }
    }
    Ok(options)
}

fn decode(object: &JsValue, name: &str) {
    if let Some(bytes) = get(object, name).as_string().and_then(|text| base64url::decode(&text)) {
        set(object, name, &Uint8Array::from(&bytes[..]).buffer());
    }
}

pub fn stringify_credential(credential: &JsValue) -> Result<String, JsValue> {
    let (json, response, given) = (Object::new(), Object::new(), get(credential, "response"));
    for name in
        ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"]
    {
        set(&response, name, &encode(get(&given, name)));
    }
    let transports =
        get(&given, "getTransports").dyn_into().and_then(|ask: Function| ask.call0(&given));
    set(&response, "transports", &transports.ok().filter(Array::is_array).unwrap_or_default());
    let id = encode(get(credential, "rawId"));
    set(&json, "id", &id);
    set(&json, "rawId", &id);
    set(&json, "type", &"public-key".into());
    set(&json, "response", &response);
    Ok(JSON::stringify(&json)?.into())
}

/// From an `ArrayBuffer`, a typed or plain array, or text that is encoded already. What is absent
/// or empty stays undefined, which JSON leaves out.
fn encode(value: JsValue) -> JsValue {
    let text = match value.is_object() {
        true => Some(base64url::encode(&Uint8Array::new(&value).to_vec())),
        false => value.as_string(),
    };
    text.filter(|text| !text.is_empty()).into()
}
