use latchkey_contract::validate::Check;

use crate::ProfilePage;
use crate::components::{Card, Field, Form, FormState, Hidden, Submit};
use crate::pages::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct RenamePasskeyPage {
    id: String,
    name: String,
}

impl Page for RenamePasskeyPage {
    const PATH: Path = Path::new("/profile/passkey");

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (cx, id) = (&request.cx, request.query.text("id"));
        let passkey = (cx.auth.own_factors(cx.caller()?).await?.factors.into_iter())
            .find(|held| held.id == id && held.kind == latchkey_contract::FactorKind::Passkey)
            .ok_or(Code::NotFound)?;
        Ok(Self { id, name: passkey.name })
    }

    fn title(&self) -> Msg {
        msg::PASSKEY_RENAME_TITLE
    }

    fn view(self) -> impl IntoView {
        let Self { id, name } = self;
        let form = FormState::new::<RenamePasskey>();
        view! {
            <Card>
                <Form form>
                    <Hidden name="id" value=id />
                    <Field form name="name" label=msg::PROFILE_NAME_TITLE rule=Check::Name autocomplete="off" value=name autofocus=true />
                    <Submit form label=msg::PROFILE_NAME_SUBMIT />
                </Form>
                <p class="foot"><a href=ProfilePage::PATH>{t(msg::BACK_TO_PROFILE)}</a></p>
            </Card>
        }
    }
}

#[server(prefix = "/api/ui", endpoint = "rename-passkey", input = FormInput)]
pub async fn rename_passkey(id: String, name: String) -> Result<Reply, Failure> {
    let cx = RequestContext::current();
    cx.auth.rename_passkey(cx.caller()?, &request::Rename { id, name }).await?;
    Ok(cx.redirect(ProfilePage::PATH, msg::NOTICE_PASSKEY_RENAMED))
}
