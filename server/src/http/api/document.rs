//! The OpenAPI description, from the routes' declarations and the types' derived schemas.
//!
//! utoipa derives the schemas. Its `#[path]` is not used, as it would declare each route a second
//! time.

use latchkey_auth::Scope;
use latchkey_contract::Refusal;
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use super::Empty;
use super::mfa::Challenged;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Anyone,
    /// Anyone, and the answer may be a challenge.
    Login,
    Session,
    SessionOrChallenge,
    Key(Scope),
}

pub struct Operation<'a> {
    pub method: &'static str,
    pub path: &'a str,
    pub access: Access,
    pub summary: &'static str,
    pub body: Option<Value>,
    pub query: &'static [(&'static str, &'static str)],
    /// The content of a success, by media type.
    pub answer: Value,
}

#[derive(Default)]
pub struct Document {
    paths: Map<String, Value>,
    schemas: Map<String, Value>,
}

impl Document {
    /// Adds the type and those that it holds to the components, and refers to it.
    pub fn schema<T: ToSchema>(&mut self) -> Value {
        let mut schemas = vec![(T::name().into_owned(), T::schema())];
        T::schemas(&mut schemas);
        self.schemas.extend(schemas.into_iter().map(|(name, schema)| (name, json!(schema))));
        json!({ "$ref": format!("#/components/schemas/{}", T::name()) })
    }

    pub fn answer<T: ToSchema>(&mut self) -> Value {
        let success = json!({ "type": "object", "required": ["success"], "properties": { "success": { "const": true } } });
        // A generator takes an object without properties for one that can have none.
        let schema = match T::name() == Empty::name() {
            true => success,
            false => json!({ "allOf": [success, self.schema::<T>()] }),
        };
        json!({ "application/json": { "schema": schema } })
    }

    /// Returns its description, to be added to.
    pub fn add(&mut self, operation: Operation<'_>) -> &mut Value {
        let Operation { method, path, access, summary, body, query, answer } = operation;
        let refusal = json!({ "description": "Refused", "content": { "application/json": { "schema": self.schema::<Refusal>() } } });
        let text = json!({ "type": "string" });
        let mut parameters: Vec<Value> = (query.iter())
            .map(|(name, about)| json!({ "name": name, "in": "query", "description": about, "schema": text }))
            .collect();
        if path.contains("{id}") {
            parameters
                .push(json!({ "name": "id", "in": "path", "required": true, "schema": text }));
        }
        let mut described = json!({
            "operationId": path.trim_start_matches("/api/").replace("/{id}", "").replace(['/', '-'], "_"),
            "summary": summary,
            "parameters": parameters,
            "responses": { "200": { "description": "Done", "content": answer }, "4XX": refusal, "5XX": refusal },
        });
        if let Some(schema) = body {
            described["requestBody"] =
                json!({ "content": { "application/json": { "schema": schema } } });
        }
        match access {
            Access::Anyone => {}
            Access::Login => {
                let schema =
                    json!({ "anyOf": [self.schema::<Challenged>(), self.schema::<Refusal>()] });
                described["responses"]["401"] = json!({ "description": "Refused, or a second factor is required", "content": { "application/json": { "schema": schema } } });
            }
            Access::Session => described["security"] = json!([{ "bearer": [] }, { "cookie": [] }]),
            Access::SessionOrChallenge => {
                described["security"] = json!([{ "bearer": [] }, { "cookie": [] }, {}])
            }
            Access::Key(scope) => described["security"] = json!([{ "apiKey": [scope.name()] }]),
        }
        let slot = &mut self.paths.entry(path).or_insert(Value::Null)[method];
        *slot = described;
        slot
    }

    /// Each field of `T` as a parameter of the query.
    pub fn parameters<T: ToSchema>(&mut self) -> Vec<Value> {
        self.schema::<T>();
        let schema = self.schemas.remove(&*T::name()).unwrap_or_default();
        let fields = schema["properties"].as_object().into_iter().flatten();
        fields
            .map(|(name, schema)| json!({ "name": name, "in": "query", "schema": schema }))
            .collect()
    }

    pub fn finish(self) -> Value {
        json!({
            "openapi": "3.1.0",
            "info": { "title": "Latchkey", "version": env!("CARGO_PKG_VERSION") },
            "paths": self.paths,
            "components": {
                "schemas": self.schemas,
                "securitySchemes": {
                    "bearer": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" },
                    "apiKey": { "type": "http", "scheme": "bearer", "description": "From `latchkey api-key add`" },
                    "cookie": { "type": "apiKey", "in": "cookie", "name": "latchkey_session" },
                },
            },
        })
    }
}
