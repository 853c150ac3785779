### Brazilian Portuguese. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Pular para o conteúdo
nav_label = Principal
nav_login = Entrar
nav_dashboard = Painel
nav_profile = Perfil
nav_admin = Admin
nav_logout = Sair
working = Processando...
dismiss = Fechar
dialog_close = OK
back_to_login = Voltar para o login
error_network = Não foi possível acessar o servidor. Verifique sua conexão e tente novamente.

time_seconds =
    { $count ->
        [one] { $count } segundo
       *[other] { $count } segundos
    }
time_minutes =
    { $count ->
        [one] { $count } minuto
       *[other] { $count } minutos
    }
time_hours =
    { $count ->
        [one] { $count } hora
       *[other] { $count } horas
    }
time_days =
    { $count ->
        [one] { $count } dia
       *[other] { $count } dias
    }
date_time = { $day } de { $month } de { $year }, { $time } UTC
date_months = jan., fev., mar., abr., mai., jun., jul., ago., set., out., nov., dez.
list_separator = { ", " }

email_label = E-mail *
email_placeholder = seu.email@example.com
email_required = Digite seu e-mail.
email_invalid = Digite um e-mail no formato nome@example.com.
email_length = O e-mail deve ter de 6 a 255 caracteres.
account_label = E-mail ou nome de usuário *
account_placeholder = seu.email@example.com
account_required = Digite seu e-mail ou nome de usuário.
username_label = Nome de usuário (opcional)
username_invalid = O nome de usuário não pode conter @ nem caracteres invisíveis.
name_label = Nome (opcional)
name_invalid = O nome não pode conter quebras de linha nem caracteres de controle.
too_long =
    { $max ->
        [one] Use no máximo { $max } caractere.
       *[other] Use no máximo { $max } caracteres.
    }

password_label = Senha *
password_placeholder = Digite sua senha
password_required = Digite sua senha.
password_show = Mostrar senha
password_hide = Ocultar senha
password_shown = Sua senha está visível.
password_hidden = Sua senha está oculta.
new_password_label = Nova senha *
new_password_required = Escolha uma senha.
current_password_label = Senha atual *
confirm_password_label = Confirmar senha *
confirm_password_required = Digite a senha novamente.
password_mismatch = As senhas não coincidem.
password_needs = Sua senha precisa: { $rules }.
rules_help = Requisitos da senha
rule_length =
    { $max ->
        [one] ter de { $min } a { $max } caractere
       *[other] ter de { $min } a { $max } caracteres
    }
rule_upper = ter uma letra maiúscula
rule_lower = ter uma letra minúscula
rule_digit = ter um número
rule_special = ter um caractere especial
rule_uncommon = não ser uma senha comum
rule_context = não conter seu nome nem o do site
rule_history =
    { $count ->
        [one] não estar no seu histórico recente ({ $count } senha)
       *[other] não repetir suas últimas { $count } senhas
    }
rule_met = (atendido)
rule_unmet = (ainda não atendido)

home_title = Boas-vindas a { $site }
home_text = Entre para acessar sua conta.
home_continue = Ir para sua conta

login_title = Entre na sua conta
login_subtitle = Boas-vindas a { $site }
login_form_label = Formulário de login
login_tabs_label = Como entrar
login_tab_magic_link = Link mágico
login_tab_password = Senha
login_submit = Entrar
login_busy = Entrando...
login_missing = Preencha todos os campos obrigatórios.
login_failed_title = Não foi possível entrar
login_remember = Manter a sessão ativa
login_remember_hint = Não marque em dispositivos compartilhados
login_forgot = Esqueceu sua senha?
login_reset_offer = Redefina sua senha
login_divider = ou
login_signup = Não tem uma conta? Cadastre-se
login_support = Precisa de ajuda? Fale com o suporte
login_resend_verification = Reenviar verificação

magic_link_intro = Enviaremos um link de acesso seguro para seu e-mail. Não precisa de senha!
magic_link_submit = Enviar link de acesso
magic_link_busy = Enviando...
magic_link_sent = Enviamos um link de acesso para { $email }. Abra o link para entrar.
magic_link_open_title = Conclua o login
magic_link_open_text = Você vai entrar como { $email }.
magic_link_no_password = Este link não confirma a senha escolhida no cadastro, então você ainda não terá uma senha. Você pode criar uma no seu perfil.
magic_link_open_submit = Entrar na minha conta
magic_code_label = Ou digite o código
magic_code_hint = Os 8 dígitos do e-mail mais recente.
magic_code_submit = Entrar com código
magic_code_resume = Digite o código que enviamos por e-mail
link_request_new = Solicitar novo link

sent_title = Confira seu e-mail!
sent_expires = O link expira em { $time }
sent_expired = O link expirou.
sent_not_received = Não recebeu?
sent_resend = Reenviar link
sent_resend_wait = (disponível em { $time })
sent_change_email = Usar outro e-mail

signup_title = Crie sua conta
signup_subtitle = Leva só um minuto
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Cadastrar-se
signup_busy = Cadastrando...
signup_login = Já tem uma conta? Entre
signup_sent = Enviamos uma mensagem para { $email }. Abra o link dela para concluir o cadastro.
verify_title = Verifique seu e-mail
verify_text = Confirme que { $email } é seu endereço.
verify_password_hint = A senha que você escolheu no cadastro.
verify_submit = Verificar meu e-mail
verify_resend_text = Digite o endereço usado no cadastro e enviaremos um novo link.
verify_resend_submit = Reenviar verificação

forgot_title = Esqueceu sua senha?
forgot_intro = Digite seu e-mail e enviaremos instruções para recuperar o acesso.
forgot_account_label = Conta *
forgot_submit = Enviar instruções
forgot_busy = Enviando...
forgot_have_code = Já tenho um código
reset_title = Escolha uma nova senha
reset_first_title = Escolha uma senha
reset_first_submit = Criar senha
reset_first_busy = Salvando...
reset_text = Para { $email }
reset_code_label = Código de recuperação *
reset_code_hint = Os 8 dígitos enviados por e-mail.
reset_code_required = Digite o código enviado por e-mail.
reset_submit = Redefinir senha
reset_busy = Redefinindo...
reset_request_new = Solicitar novo código
captcha_label = Dígitos da imagem *
captcha_required = Informe os dígitos da imagem ou da gravação.
captcha_image_alt = CAPTCHA: seis dígitos para informar. Você pode ouvi-los na gravação abaixo.
captcha_audio = Ouvir os dígitos (em inglês)
captcha_refresh = Mostrar outros dígitos
captcha_working = Confirmando que você não é um robô...
captcha_done = Verificação de segurança concluída

dashboard_title = Painel
dashboard_greeting = Olá, { $name }
dashboard_text = Você entrou em { $site }.
dashboard_email = E-mail
dashboard_username = Nome de usuário
dashboard_roles = Funções
dashboard_apps = Seus apps
dashboard_manage = Gerenciar sua conta

profile_title = Seu perfil
profile_forced_title = Altere sua senha
forced_first_login = Outra pessoa escolheu sua senha. Escolha a sua própria para continuar.
forced_expired = Sua senha expirou. Escolha uma nova para continuar.
forced_admin = Um administrador pediu que você altere sua senha. Escolha uma nova para continuar.
forced_temporary = Você entrou com uma senha temporária. Escolha a sua própria para continuar.
profile_confirm_label = Sua senha *
profile_log_in_again = Para sua segurança, saia e entre novamente antes de fazer esta alteração.
profile_name_title = Nome
profile_username_text = Seu nome de usuário é { $username }.
profile_name_label = Nome de exibição
profile_name_submit = Salvar nome
profile_password_title = Senha
profile_password_text = Alterar a senha encerra suas sessões nos outros dispositivos.
profile_password_none = Sua conta ainda não tem senha.
profile_password_submit = Alterar senha
profile_password_set = Criar senha
profile_email_title = E-mail
profile_email_text = Seu endereço é { $email }. Um novo endereço passa a valer assim que você o confirmar.
profile_email_label = Novo e-mail *
profile_email_submit = Alterar e-mail
profile_email_pending = Aguardando confirmação
profile_email_cancel = Cancelar alteração
confirm_email_title = Confirme seu novo e-mail
confirm_email_text = Sua conta usará { $email } a partir de agora.
confirm_email_proof = Primeiro, comprove que a conta que solicitou a alteração é sua. Se você não a solicitou, feche esta página.
confirm_email_log_in = Entre para confirmar
confirm_email_submit = Usar este endereço
sessions_title = Sessões ativas
sessions_current = Este dispositivo
sessions_detail = Último uso em { $time }, pelo IP { $ip }
sessions_revoke = Revogar
sessions_revoke_all = Encerrar todas as sessões
sessions_log_in = Entre novamente para encerrar outras sessões
history_title = Histórico de login
history_success = Sucesso
history_failure = Falha
history_detail = { $time }, pelo IP { $ip }
delete_title = Excluir conta
delete_text = Sua conta será excluída para sempre. Não é possível desfazer esta ação.
delete_confirm = Entendo que minha conta será excluída
delete_confirm_required = Marque a caixa para confirmar.
delete_submit = Excluir minha conta

factor_title = Confirme que é você
factor_code_text = Digite o código do seu app autenticador.
factor_code_label = Código de 6 dígitos *
factor_code_required = Digite o código.
factor_recovery_text = Digite um dos códigos de recuperação que você salvou. Cada um funciona só uma vez.
factor_recovery_label = Código de recuperação *
factor_passkey_text = Use sua digital, seu rosto, o bloqueio de tela ou uma chave de segurança.
factor_remember = Lembrar este dispositivo por { $time }
factor_submit = Confirmar
factor_passkey_submit = Usar chave de acesso
factor_use_app = Usar o app autenticador
factor_use_passkey = Usar uma chave de acesso
factor_use_recovery = Usar um código de recuperação
enrol_title = Adicione um segundo fator
enrol_text = { $site } precisa de uma segunda prova de que é você. Escolha uma para concluir o login.
step_up_text = A página que você quer abrir exige uma segunda prova de que é você. Adicione uma e você voltará para lá.
step_up_log_in = Entrar novamente
enrol_other = Escolher outro método
authenticator_title = Configure seu app autenticador
authenticator_add = Configurar app autenticador
authenticator_replace = Trocar de app autenticador
authenticator_scan = Escaneie esta imagem com seu app autenticador e digite o código que ele mostrar.
authenticator_qr_alt = QR code da chave de configuração abaixo
authenticator_key = Ou digite esta chave de configuração:
authenticator_open = Abrir em um app neste dispositivo
passkey_login = Entrar com chave de acesso
passkey_add = Adicionar chave de acesso
passkey_name_label = Nome da nova chave de acesso (opcional)
passkey_rename = Renomear
passkey_rename_title = Renomeie sua chave de acesso
notice_passkey_renamed = A chave de acesso foi renomeada.
passkey_cancelled = A chave de acesso não foi usada. Tente novamente ou escolha outro método.
passkey_exists = Este dispositivo já tem uma chave de acesso para sua conta.
passkey_unsupported = As chaves de acesso exigem um navegador atualizado com JavaScript.
passkey_offer_title = Entre mais rápido na próxima vez
passkey_offer_text = Com uma chave de acesso, você entra usando sua digital, seu rosto ou o bloqueio de tela. Ela também serve como segundo fator, então só a senha não bastará para acessar sua conta.
passkey_offer_skip = Agora não
codes_title = Salve seus códigos de recuperação
codes_text = Se você perder seu segundo fator, cada um destes códigos permite entrar uma vez. Guarde-os em um lugar seguro: eles não serão mostrados novamente.
codes_download = Baixar
codes_saved = Já salvei os códigos
codes_name = Códigos de recuperação
codes_left = Restantes: { $count }
codes_renew = Renovar
factors_title = Segundos fatores
factors_text = Com um segundo fator, não basta ter sua senha ou sua caixa de e-mail para acessar sua conta.
factors_added = Adicionado em { $time }
factors_used = Último uso em { $time }
factors_remove = Remover
devices_title = Dispositivos lembrados
devices_detail = Pelo IP { $ip }, até { $time }
devices_forget = Esquecer
review_title = Revise seus métodos de login
review_text = Uma nova senha não remove estes métodos. Remova os que não foram adicionados por você.
review_none = Só sua senha e sua caixa de e-mail dão acesso à sua conta.
review_done = Continuar
log_in_to_change = Entre novamente para fazer alterações
back_to_profile = Voltar para o perfil

provider_login = Continuar com { $provider }
linked_title = Contas vinculadas
linked_not = Não vinculada
linked_link = Vincular
linked_unlink = Desvincular
apps_title = Apps conectados
apps_detail = Autorizado em { $time }
apps_disconnect = Desconectar
tokens_title = Tokens de app
tokens_text = Um token permite que um script ou um programa no celular use um app específico em seu nome.
tokens_unused = Ainda não usado
tokens_expires = Expira em { $time }
tokens_revoke = Revogar
token_app_label = App
token_name_label = Para que ele serve? *
token_name_required = Digite um nome para o token.
token_days_label = Dias até expirar (opcional)
token_create = Criar token
token_title = Seu token de app
token_text = Copie agora: ele não será mostrado novamente. Use-o no programa como senha ou no cabeçalho Latchkey-Token.
consent_title = Autorizar este app?
consent_text = { $app } quer fazer seu login como { $email }. O app poderá:
consent_allow = Autorizar
consent_deny = Recusar
logout_title = Sair da conta?
logout_text = A sessão de { $email } em { $site } será encerrada.
logout_submit = Sair
logout_stay = Continuar na conta
no_access_title = Sem acesso
no_access_text = Você entrou como { $email }, e essa conta não tem permissão para usar este app.
onward_title = Voltando para o app
onward_link = Continuar

support_title = Problemas para entrar?
support_mail_title = O e-mail não chegou
support_mail_text = Olhe a pasta de spam e confira se o endereço foi digitado corretamente. Depois, solicite outro e-mail.
support_password_title = Você esqueceu sua senha
support_password_text = Podemos enviar um e-mail para você escolher uma nova.
support_locked_title = Sua conta está bloqueada
support_locked_text = Errar a senha muitas vezes bloqueia a conta. A mensagem exibida no login explica como recuperar o acesso.
support_contact = Falar com o suporte
support_no_contact = Ainda não conseguiu? Fale com quem administra { $site }.

not_found_title = Página não encontrada
not_found_text = Não há nada neste endereço. Confira se ele foi digitado corretamente.
problem_title = Algo deu errado
go_home = Ir para a página inicial

error_missing_fields = Preencha todos os campos obrigatórios.
error_invalid_input = Corrija os campos marcados e tente novamente.
error_malformed = Não foi possível ler a solicitação: { $cause }
error_weak_password = Esta senha é muito comum. Escolha uma mais difícil de adivinhar.
error_password_context = Esta senha contém seu nome, o nome do site ou outra palavra fácil de adivinhar aqui. Escolha outra.
error_password_breached = Esta senha apareceu em um vazamento de dados. Escolha outra.
error_password_reused =
    { $count ->
        [one] A nova senha não pode estar no seu histórico recente ({ $count } senha).
       *[other] A nova senha não pode repetir suas últimas { $count } senhas.
    }
error_password_unchanged = Escolha uma senha diferente da atual.
error_password_required = Digite sua senha para confirmar que é você.
error_signup_password = Digite a senha que você escolheu no cadastro.
error_email_change_proof = Digite a senha da conta que solicitou esta alteração ou entre nela primeiro.
error_login_link_invalid = Este link de acesso é inválido. Solicite um novo.
error_login_link_expired = Este link de acesso expirou. Solicite um novo.
error_login_code_invalid = O código está incorreto ou não funciona mais. Confira-o ou use o link do e-mail.
error_login_code_expired = O código expirou. Solicite um novo link.
error_link_invalid = Este link é inválido. Solicite um novo.
error_link_expired = Este link expirou. Solicite um novo.
error_link_used = Este link já foi usado. Solicite um novo.
error_code_invalid = O código de recuperação está incorreto. Confira-o ou solicite um novo.
error_code_expired = O código de recuperação expirou. Solicite um novo.
error_captcha_failed = A verificação de segurança falhou ou expirou. Tente novamente.
error_invalid_credentials = E-mail ou senha incorretos. Tente novamente.
error_initial_password_expired = Esta senha de uso único expirou. Redefina sua senha ou peça uma nova a um administrador.
error_wrong_password = Essa não é sua senha. Tente novamente.
error_unknown_account = Nenhuma conta encontrada com este e-mail. Cadastre-se.
attempts_remaining =
    { $count ->
        [one] Resta { $count } tentativa.
       *[other] Restam { $count } tentativas.
    }
error_unauthenticated = Entre para continuar.
error_second_factor_required = Confirme este login com seu segundo fator.
error_enrol_by_mail = Seu segundo fator precisa ser configurado novamente. Enviamos um link por e-mail para você fazer isso.
error_account_disabled = Esta conta está inativa. Fale com o suporte.
error_email_unverified = Conclua a verificação do seu e-mail antes de entrar.
error_password_change_required = Altere sua senha para continuar.
error_cross_site = Esta solicitação veio de outro site, por isso foi recusada.
error_method_disabled = Este método de login está desativado.
error_registration_closed = O cadastro está fechado.
error_approval_pending = Sua conta está aguardando a aprovação de um administrador. Enviaremos um e-mail assim que houver uma decisão.
approval_title = Aguardando aprovação
invitation_title = Você recebeu um convite
invitation_text = Escolha como criar sua conta em { $site }.
invitation_by_email = Cadastre-se com seu e-mail
error_domain_not_allowed = Não é possível usar { $email } aqui. Use um endereço de { $domains }.
error_domain_not_listed = Não é possível usar { $email } aqui. Use o e-mail do seu trabalho ou da sua instituição de ensino.
error_invitation_invalid = Este convite expirou, atingiu o limite de usos ou foi cancelado. Se você já se cadastrou, entre na sua conta. Caso contrário, peça um novo.
error_forbidden = Você não tem permissão para fazer isso.
error_proxy_parameter = O proxy está configurado com o parâmetro desconhecido “{ $name }”. O único válido é “role”.
error_proxy_target = Um proxy consultou o endereço errado sobre esta solicitação, por isso ela foi recusada.
error_proxy_header = O cabeçalho “{ $name }” poderia ser confundido com um que só o proxy pode definir, por isso a solicitação foi recusada.
error_last_admin = Este é o último administrador. Primeiro, atribua essa função a outra pessoa.
error_not_found = Não encontrado.
error_method_not_allowed = Este endereço não aceita esse método HTTP.
error_username_taken = Este nome de usuário já está em uso. Escolha outro.
error_username_unsafe = O nome de usuário aceita letras comuns, números, espaços não consecutivos e pontuação. Ele não pode conter símbolos ou caracteres invisíveis, nem misturar alfabetos.
error_email_lookalike = Este endereço contém um caractere invisível, uma ligadura ou outra forma especial de letra. Digite-o com letras comuns.
error_email_taken = Já existe uma conta com este e-mail.
error_email_unchanged = Este já é seu endereço.
error_role_invalid = Uma função deve ter de 1 a 64 caracteres: letras, números, pontos, dois-pontos, hifens ou sublinhados.
error_too_large = A solicitação tem mais de 16 KiB.
error_locked = Sua conta foi bloqueada após muitas tentativas sem sucesso. Tente novamente em { $time } ou redefina sua senha.
error_locked_recovery = Sua conta foi bloqueada após muitas tentativas sem sucesso. Redefina sua senha para desbloquear a conta.
error_locked_admin = Sua conta foi bloqueada após muitas tentativas sem sucesso. Fale com o suporte para desbloqueá-la.
error_wait = Muitas tentativas de login. Aguarde { $time } antes de tentar novamente.
error_throttled = Muitas solicitações. Tente novamente em { $time }.
error_mail_throttled = Um e-mail foi solicitado para este endereço há pouco. Confira sua caixa de entrada ou tente novamente em { $time }.
error_internal = Não foi possível concluir a autenticação. Tente novamente mais tarde.
error_unavailable = O sistema está com um problema temporário. Tente novamente em instantes.

error_challenge_invalid = Este login expirou. Entre novamente.
error_recent_login_required = Para sua segurança, entre novamente antes de fazer esta alteração.
error_factor_code = O código está incorreto ou já foi usado.
error_codes_locked = Muitos códigos incorretos. Tente novamente em { $time }.
error_setup_expired = O tempo para a configuração acabou. Comece novamente.
error_last_factor = Sua conta precisa de um segundo fator. Adicione outro antes de remover este.
error_no_factor = Primeiro, adicione um segundo fator.
error_passkey_failed = Não foi possível verificar a chave de acesso. Tente novamente.
error_passkey_unknown = Esta chave de acesso não pertence a nenhuma conta deste site. Ela pode ter sido removida.
error_too_many_passkeys = Uma conta pode ter no máximo 20 chaves de acesso. Primeiro, remova uma.
error_last_way_in = Este é seu único método de login. Adicione outro antes de removê-lo.
error_provider_failed = Não foi possível concluir o login. Comece novamente.
error_provider_stale = Este login com { $provider } expirou ou foi iniciado em outro navegador. Comece novamente.
error_provider_denied = { $provider } não aprovou o login. Tente novamente ou use outro método.
error_provider_down = O login com { $provider } não está funcionando no momento. Tente mais tarde ou use outro método.
error_provider_closed = Nenhuma conta deste site está vinculada a esta conta { $provider }, e o cadastro está fechado. Se você tem uma conta, entre com outro método e vincule { $provider } no seu perfil.
error_provider_unverified = { $provider } não confirmou seu e-mail. Cadastre-se ou entre com outro método e depois vincule { $provider } no seu perfil.
error_provider_lookalike = O endereço da sua conta { $provider } contém um caractere que pode ser confundido com outro. Cadastre-se ou entre com outro método e depois vincule { $provider } no seu perfil.
error_provider_taken = Já existe uma conta com este e-mail. Entre nela com outro método e depois vincule { $provider } no seu perfil.
error_provider_linked = Esta conta { $provider } já está vinculada, ou sua conta está vinculada a outra.
error_app_unknown = O app que trouxe você até aqui não está registrado em { $site }.
error_app_address = O app que trouxe você até aqui informou um endereço de retorno que ele não registrou.
error_app_answer_stale = Este login no app já foi encerrado. Volte para o app e comece novamente.
error_user_code = O código está incorreto, expirou ou já foi usado. Confira o código no seu dispositivo.
device_title = Conecte um dispositivo
device_code_label = Digite o código exibido no seu dispositivo
device_continue = Continuar
device_confirm_title = Autorizar este dispositivo?
device_warning = Só continue se foi você que iniciou este processo e se o dispositivo à sua frente mostra este código. Se alguém enviou o código para você, recuse.
device_address = O dispositivo fez a solicitação pelo IP { $ip }.
device_allowed_title = Dispositivo conectado
device_allowed = Você já pode voltar para seu dispositivo.
device_denied_title = Dispositivo não conectado
device_denied = O dispositivo não recebeu nenhum acesso. Você pode fechar esta página.
error_app_role = Sua conta não tem acesso a { $app }. Fale com um administrador.
error_no_such_client = Não existe nenhum app com o ID { $id }.
error_app_second_factor = { $app } exige um segundo fator. Primeiro, adicione um.
error_proxy_app = O proxy está consultando um app que { $site } não conhece, por isso ninguém pode entrar.
error_proxy_host = Este não é o endereço que o app tem em { $site }, por isso ninguém pode entrar por aqui.
error_proxy_no_path = O proxy não informou o caminho pedido, por isso a solicitação foi recusada.
error_app_token = O token de app está incorreto, expirou, foi revogado ou é de outro app.
error_too_many_tokens =
    { $max ->
        [one] Uma conta pode ter no máximo { $max } token de app. Primeiro, revogue o atual.
       *[other] Uma conta pode ter no máximo { $max } tokens de app. Primeiro, revogue um.
    }
error_token_days = Digite um número de dias entre 1 e { $max }.
token_app_required = Escolha um app.
no_access_part = Você entrou como { $email }, e essa conta não tem permissão para usar esta parte do app.
no_access_switch = Usar outra conta
no_cookie_title = Cookie ausente
no_cookie_text = { $app } não consegue fazer seu login porque o navegador não devolveu o cookie do app. Permita cookies de { $host } e tente novamente.
no_cookie_hint = Se os cookies já estão permitidos, avise um administrador: o proxy pode estar descartando-os.
no_cookie_retry = Tentar novamente
notice_token_revoked = O token de app foi revogado.

setup_title = Configure { $site }
setup_text = Crie a primeira conta de administrador. Depois disso, este link deixará de funcionar.
setup_no_passwords = As senhas estão desativadas, então você entrará com um link enviado para este endereço.
setup_submit = Criar administrador
setup_factor_text = Um administrador pode acessar todas as contas. Proteja a sua com uma chave de acesso ou um app autenticador.
setup_factor_skip = Pular por enquanto
error_setup_link = Este link de configuração está incorreto ou foi criado há mais de uma hora. Reinicie o servidor para gerar um novo.

secure_title = Proteja sua conta
secure_text = Se não foi você que fez esse login, outra pessoa consegue acessar a conta { $email }.
secure_hint = Todas as sessões da conta serão encerradas e a senha deixará de funcionar. Depois, enviaremos um link por e-mail para você recuperar o acesso.
secure_submit = Proteger minha conta
secure_done = Todas as sessões da sua conta foram encerradas. Enviamos um link para { $email }: abra-o para recuperar o acesso.

scope_openid = Saber qual é sua conta
scope_profile = Ver seu nome e seu nome de usuário
scope_email = Ver seu endereço de e-mail
scope_groups = Ver suas funções
scope_own = Agir em seu nome com a permissão { $scope }
scope_resource = Usar { $resource } em seu nome
scope_claims = Ver estes dados da sua conta: { $claims }
scope_offline_access = Manter este acesso depois que você sair
scope_lifetime = Renovar este acesso por até { $time }, a menos que você desconecte o app no seu perfil
authenticator_name = App autenticador
notice_factor_added = Seu segundo fator foi adicionado.
notice_factor_removed = Esse segundo fator foi removido.
notice_device_forgotten = O segundo fator voltará a ser solicitado nesse dispositivo.
notice_linked = A conta foi vinculada.
notice_unlinked = A conta foi desvinculada.
notice_app_disconnected = O app foi desconectado.

magic_link_accepted = Link mágico enviado
notice_welcome = Que bom ter você de volta!
notice_no_password = Boas-vindas! Sua conta ainda não tem senha. Você pode criar uma no seu perfil.
notice_logged_out = Você saiu da sua conta.
notice_resent = Enviamos novamente.
notice_verified = Seu e-mail foi verificado. Você já pode entrar.
notice_invitation = Você recebeu um convite. Crie sua conta abaixo.
notice_recovery_sent = Se existir uma conta com esse endereço, enviamos um e-mail de recuperação para ele.
notice_password_reset = Sua senha foi redefinida. Entre com a nova senha.
notice_password_changed = Sua senha foi alterada.
notice_name_changed = Seu nome foi salvo.
notice_email_pending = Enviamos um link de confirmação para o novo endereço.
notice_email_cancelled = A alteração de e-mail foi cancelada.
notice_email_changed = Seu e-mail foi alterado.
notice_session_revoked = Essa sessão foi encerrada.
notice_account_deleted = Sua conta foi excluída.
mailbox_title = Caixa de e-mail da demonstração
mailbox_text = Todos os e-mails enviados por esta demonstração, a partir do mais recente. Recarregue a página para ver os novos.
mailbox_empty = Nenhum e-mail ainda.
device_name = { $browser } no { $system }
device_unknown = Dispositivo desconhecido
language_name = Português (Brasil)
language_label = Idioma
error_language = Escolha um destes idiomas: { $languages }

mail_link_fallback = Se o botão não funcionar, copie e cole este endereço no navegador:
mail_not_you = Se não foi você, redefina sua senha agora e fale com o suporte.
mail_reset_button = Redefinir minha senha

mail_magic_link_subject = Seu link de acesso - { $site }
mail_magic_link_body = Clique no botão abaixo para entrar na sua conta. Este link expira em { $time }.
mail_magic_link_button = Entrar na minha conta
mail_magic_link_code = Ou digite este código na página em que você solicitou o link. Nunca o compartilhe com ninguém.
mail_magic_link_footer = Se você não solicitou este login, ignore este e-mail.

mail_verify_subject = Verifique seu e-mail - { $site }
mail_verify_body = Confirme este endereço para concluir o cadastro. Este link expira em { $time }.
mail_verify_button = Verificar meu e-mail
mail_verify_footer = Se você não se cadastrou, ignore este e-mail.

mail_taken_subject = Você já tem uma conta - { $site }
mail_taken_body = Alguém tentou se cadastrar com este endereço, que já tem uma conta. Se foi você, basta entrar.
mail_taken_button = Entrar
mail_taken_footer = Se não foi você, ignore este e-mail. Sua conta não foi alterada.

mail_recovery_subject = Redefina sua senha - { $site }
mail_recovery_body = Digite este código para escolher uma nova senha ou use o botão abaixo. Ambos expiram em { $time }.
mail_temporary_body = Entre uma única vez com esta senha temporária ou use o botão abaixo para escolher uma nova. Ambos expiram em { $time }.
mail_recovery_footer = Se você não fez esta solicitação, ignore este e-mail. Sua senha não foi alterada.

mail_lock_subject = Alerta de segurança: conta bloqueada - { $site }
mail_lock_body = Sua conta foi bloqueada após muitas tentativas de login sem sucesso. A última veio do IP { $ip }.
mail_lock_footer = Se não foi você, alguém pode estar tentando adivinhar sua senha.
mail_lock_admin_footer = Só um administrador pode desbloqueá-la. Se não foi você, alguém pode estar tentando adivinhar sua senha.

mail_new_device_subject = Login em um novo dispositivo - { $site }
mail_new_device_body = Alguém entrou na sua conta por um navegador que nunca tinha sido usado com ela.
mail_new_device_when = Quando: { $time }
mail_new_device_browser = Navegador: { $device }
mail_new_device_address = Endereço IP: { $ip }
mail_new_device_button = Não fui eu
mail_new_device_footer = Se foi você, não é preciso fazer nada. Este link expira em { $time }.

mail_password_changed_subject = Sua senha foi alterada - { $site }
mail_password_changed_body = A senha da sua conta acaba de ser alterada a partir do IP { $ip }.
mail_ways_in_remain = Estes métodos de login continuam ativos: { $names }. Acesse seu perfil e remova os que não forem seus, ou fale com o suporte.

mail_email_confirm_subject = Confirme seu novo e-mail - { $site }
mail_email_confirm_body = Confirme que sua conta deve usar este endereço a partir de agora. Este link expira em { $time }.
mail_email_confirm_button = Usar este endereço
mail_email_confirm_footer = Se você não fez esta solicitação, ignore este e-mail.
mail_email_pending_subject = Alteração de e-mail solicitada - { $site }
mail_email_pending_body = Alguém pediu para alterar o e-mail da sua conta para { $email }. Se você alterar sua senha ou encerrar todas as sessões, o pedido será cancelado.
mail_email_changed_subject = Seu e-mail foi alterado - { $site }
mail_email_changed_body = Sua conta agora usa { $email } no lugar deste endereço.
mail_contact_support = Se não foi você, fale com o suporte agora.

mail_way_in_subject = Seus métodos de login mudaram - { $site }
mail_factor_added_body = Um segundo fator foi adicionado à sua conta a partir do IP { $ip }: { $name }
mail_factor_removed_body = Um segundo fator foi removido da sua conta a partir do IP { $ip }: { $name }
mail_app_token_body = Um token de app foi criado para sua conta a partir do IP { $ip }: { $name }
mail_api_key_body = Uma chave da API de administração foi criada com sua conta a partir do IP { $ip }: { $name }
mail_factors_cleared_body = Um administrador removeu todos os segundos fatores e códigos de recuperação da sua conta.
mail_codes_renewed_body = Seus códigos de recuperação foram renovados a partir do IP { $ip }. Os antigos não funcionam mais.
mail_linked_body = Uma conta { $name } foi vinculada à sua a partir do IP { $ip }. Agora ela pode ser usada para entrar em seu nome.
mail_unlinked_body = Sua conta { $name } foi desvinculada a partir do IP { $ip }.
mail_admin_unlinked_body = Um administrador desvinculou sua conta de { $name } e encerrou todas as suas sessões.
mail_codes_locked_body = Alguém no IP { $ip } passou pela primeira etapa do login na sua conta e depois digitou muitos códigos incorretos.
mail_code_used_subject = Um código de recuperação foi usado - { $site }
mail_code_used_body = Um dos seus códigos de recuperação foi usado para entrar a partir do IP { $ip }. Códigos restantes: { $count }.

mail_invite_subject = Você recebeu um convite - { $site }
mail_invite_body = Um administrador criou uma conta para você em { $site }. Este link expira em { $time }.
mail_invite_button = Configurar minha conta
mail_invite_footer = Se você não esperava este convite, ignore este e-mail.

mail_approval_subject = Uma nova conta precisa de aprovação - { $site }
mail_approval_body = { $email } se cadastrou e verificou esse endereço. Essa pessoa só poderá entrar após a aprovação de um administrador.
mail_approval_button = Ver contas pendentes
mail_approval_footer = Quando há muitos cadastros, nem todos geram um e-mail. A lista mostra todos eles.
mail_approved_subject = Sua conta foi aprovada - { $site }
mail_approved_body = Um administrador aprovou sua conta. Você já pode entrar.
mail_approved_button = Entrar
mail_approved_footer = Você recebeu este e-mail porque se cadastrou em { $site }.
mail_declined_subject = Seu cadastro foi recusado - { $site }
mail_declined_body = Um administrador recusou seu cadastro, e a conta foi excluída.
mail_declined_footer = Se você acha que houve um engano, fale com o suporte.

mail_secured_subject = Sua conta foi protegida - { $site }
mail_secured_body = Um administrador encerrou todas as sessões da sua conta e removeu a senha, os segundos fatores, as contas vinculadas e os apps conectados. Use o botão abaixo para recuperar o acesso. Este link expira em { $time }.
mail_self_secured_body = Conforme você solicitou, todas as sessões da sua conta foram encerradas e a senha não funciona mais. Use o botão abaixo para recuperar o acesso. Este link expira em { $time }.
mail_secured_button = Recuperar minha conta
mail_secured_footer = Se o link tiver expirado, solicite um novo na página de login.

mail_enrol_subject = Configure seu segundo fator novamente - { $site }
mail_enrol_body = Sua conta foi migrada para um novo serviço de login, e não foi possível transferir seu segundo fator. Use o botão abaixo para entrar e configurar um novo. Este link expira em { $time }.
mail_enrol_button = Configurar meu segundo fator
mail_enrol_footer = Se você não tentou entrar agora há pouco, outra pessoa sabe sua senha. Redefina-a na página de login.

mail_deleted_subject = Sua conta foi excluída - { $site }
mail_deleted_body = Sua conta foi excluída, conforme você solicitou.

mail_test_subject = E-mail de teste - { $site }
mail_test_body = Se você está lendo isto, { $site } consegue enviar e-mails.
mail_test_footer = Um operador solicitou este teste. Não é preciso fazer nada.
