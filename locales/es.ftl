### Spanish. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Saltar al contenido
nav_label = Principal
nav_login = Iniciar sesión
nav_dashboard = Panel
nav_profile = Perfil
nav_admin = Admin.
nav_logout = Salir
working = Procesando...
dismiss = Cerrar
dialog_close = Aceptar
back_to_login = Volver al inicio de sesión
error_network = No se pudo conectar con el servidor. Revisa tu conexión e inténtalo de nuevo.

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
        [one] { $count } día
       *[other] { $count } días
    }
date_time = { $day } { $month } { $year }, { $time } UTC
date_months = ene, feb, mar, abr, may, jun, jul, ago, sept, oct, nov, dic
list_separator = { ", " }

email_label = Correo electrónico *
email_placeholder = tu.correo@example.com
email_required = Escribe tu dirección de correo.
email_invalid = Escribe una dirección de correo con el formato nombre@example.com.
email_length = La dirección de correo debe tener entre 6 y 255 caracteres.
account_label = Correo o nombre de usuario *
account_placeholder = tu.correo@example.com
account_required = Escribe tu correo o tu nombre de usuario.
username_label = Nombre de usuario (opcional)
username_invalid = El nombre de usuario no puede contener @ ni caracteres invisibles.
name_label = Nombre (opcional)
name_invalid = El nombre no puede contener saltos de línea ni caracteres de control.
too_long =
    { $max ->
        [one] Usa { $max } carácter como máximo.
       *[other] Usa { $max } caracteres como máximo.
    }

password_label = Contraseña *
password_placeholder = Escribe tu contraseña
password_required = Escribe tu contraseña.
password_show = Mostrar contraseña
password_hide = Ocultar contraseña
password_shown = Tu contraseña está visible.
password_hidden = Tu contraseña está oculta.
new_password_label = Nueva contraseña *
new_password_required = Elige una contraseña.
current_password_label = Contraseña actual *
confirm_password_label = Confirmar contraseña *
confirm_password_required = Vuelve a escribir la contraseña.
password_mismatch = Las contraseñas no coinciden.
password_needs = Tu contraseña necesita: { $rules }.
rules_help = Requisitos de la contraseña
rule_length =
    { $max ->
        [one] de { $min } a { $max } carácter
       *[other] de { $min } a { $max } caracteres
    }
rule_upper = una mayúscula
rule_lower = una minúscula
rule_digit = un número
rule_special = un carácter especial
rule_uncommon = no ser de uso común
rule_context = no incluir tu nombre ni el del sitio
rule_history =
    { $count ->
        [one] no ser tu última contraseña
       *[other] no ser una de tus últimas { $count } contraseñas
    }
rule_met = (se cumple)
rule_unmet = (aún no se cumple)

home_title = Te damos la bienvenida a { $site }
home_text = Inicia sesión para acceder a tu cuenta.
home_continue = Ir a tu cuenta

login_title = Inicia sesión en tu cuenta
login_subtitle = Te damos la bienvenida a { $site }
login_form_label = Formulario de inicio de sesión
login_tabs_label = Cómo iniciar sesión
login_tab_magic_link = Enlace mágico
login_tab_password = Contraseña
login_submit = Iniciar sesión
login_busy = Iniciando sesión...
login_missing = Completa todos los campos obligatorios.
login_failed_title = No se pudo iniciar sesión
login_remember = Mantener la sesión iniciada
login_remember_hint = No lo marques en dispositivos compartidos
login_forgot = ¿Olvidaste tu contraseña?
login_reset_offer = Restablece tu contraseña
login_divider = o
login_signup = ¿No tienes una cuenta? Regístrate
login_support = ¿Tienes problemas? Contacta con soporte
login_resend_verification = Reenviar verificación

magic_link_intro = Te enviaremos por correo un enlace de acceso seguro. ¡No necesitas contraseña!
magic_link_submit = Enviar enlace de acceso
magic_link_busy = Enviando...
magic_link_sent = Enviamos un enlace de acceso a { $email }. Ábrelo para iniciar sesión.
magic_link_open_title = Termina de iniciar sesión
magic_link_open_text = Vas a iniciar sesión como { $email }.
magic_link_no_password = Este enlace no confirma la contraseña que elegiste al registrarte, así que aún no tendrás contraseña. Puedes crear una en tu perfil.
magic_link_open_submit = Iniciar sesión
magic_code_label = O escribe el código
magic_code_hint = Los 8 dígitos del correo más reciente.
magic_code_submit = Iniciar sesión con código
magic_code_resume = Escribe el código que te enviamos por correo
link_request_new = Solicitar otro enlace

sent_title = ¡Revisa tu correo!
sent_expires = El enlace caduca en { $time }
sent_expired = El enlace caducó.
sent_not_received = ¿No te llegó?
sent_resend = Reenviar enlace
sent_resend_wait = (disponible en { $time })
sent_change_email = Usar otro correo

signup_title = Crea tu cuenta
signup_subtitle = Solo te llevará un minuto
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Registrarme
signup_busy = Creando cuenta...
signup_login = ¿Ya tienes una cuenta? Inicia sesión
signup_sent = Enviamos un mensaje a { $email }. Abre el enlace que contiene para completar el registro.
verify_title = Verifica tu correo
verify_text = Confirma que { $email } es tu dirección.
verify_password_hint = La contraseña que elegiste al registrarte.
verify_submit = Verificar mi correo
verify_resend_text = Escribe la dirección con la que te registraste y te enviaremos otro enlace.
verify_resend_submit = Reenviar verificación

forgot_title = ¿Olvidaste tu contraseña?
forgot_intro = Escribe tu dirección de correo y te enviaremos instrucciones para recuperar el acceso.
forgot_account_label = Cuenta *
forgot_submit = Enviar instrucciones
forgot_busy = Enviando...
forgot_have_code = Ya tengo un código
reset_title = Elige una nueva contraseña
reset_first_title = Elige una contraseña
reset_first_submit = Crear contraseña
reset_first_busy = Guardando...
reset_text = Para { $email }
reset_code_label = Código de recuperación *
reset_code_hint = Los 8 dígitos del correo.
reset_code_required = Escribe el código del correo.
reset_submit = Restablecer contraseña
reset_busy = Restableciendo...
reset_request_new = Solicitar otro código
captcha_label = Dígitos de la imagen *
captcha_required = Escribe los dígitos de la imagen o de la grabación.
captcha_image_alt = CAPTCHA: seis dígitos que debes escribir. Puedes escucharlos en la grabación de abajo.
captcha_audio = Escuchar los dígitos (en inglés)
captcha_refresh = Mostrar otros dígitos
captcha_working = Comprobando que no eres un robot...
captcha_done = Comprobación de seguridad completada

dashboard_title = Panel
dashboard_greeting = Hola, { $name }
dashboard_text = Iniciaste sesión en { $site }.
dashboard_email = Correo
dashboard_username = Nombre de usuario
dashboard_roles = Roles
dashboard_apps = Tus apps
dashboard_manage = Administrar tu cuenta

profile_title = Tu perfil
profile_forced_title = Cambia tu contraseña
forced_first_login = Otra persona eligió tu contraseña. Elige una propia para continuar.
forced_expired = Tu contraseña caducó. Elige una nueva para continuar.
forced_admin = Un administrador te pide que cambies tu contraseña. Elige una nueva para continuar.
forced_temporary = Iniciaste sesión con una contraseña temporal. Elige una propia para continuar.
profile_confirm_label = Tu contraseña *
profile_log_in_again = Por tu seguridad, cierra la sesión y vuelve a iniciarla antes de hacer este cambio.
profile_name_title = Nombre
profile_username_text = Tu nombre de usuario es { $username }.
profile_name_label = Nombre visible
profile_name_submit = Guardar nombre
profile_password_title = Contraseña
profile_password_text = Al cambiar la contraseña, se cerrará tu sesión en los demás dispositivos.
profile_password_none = Tu cuenta aún no tiene contraseña.
profile_password_submit = Cambiar contraseña
profile_password_set = Crear contraseña
profile_email_title = Correo electrónico
profile_email_text = Tu dirección es { $email }. Si la cambias, la nueva se usará en cuanto la confirmes.
profile_email_label = Nuevo correo electrónico *
profile_email_submit = Cambiar correo
profile_email_pending = Pendiente de confirmación
profile_email_cancel = Cancelar el cambio
confirm_email_title = Confirma tu nuevo correo
confirm_email_text = Tu cuenta usará { $email } a partir de ahora.
confirm_email_proof = Primero demuestra que la cuenta que solicitó el cambio es tuya. Si no lo solicitaste, cierra esta página.
confirm_email_log_in = Inicia sesión para confirmar
confirm_email_submit = Usar esta dirección
sessions_title = Sesiones activas
sessions_current = Este dispositivo
sessions_detail = Último uso: { $time }, desde { $ip }
sessions_revoke = Revocar
sessions_revoke_all = Cerrar todas las sesiones
sessions_log_in = Inicia sesión de nuevo para cerrar otras sesiones
history_title = Historial de inicios de sesión
history_success = Correcto
history_failure = Fallido
history_detail = { $time }, desde { $ip }
delete_title = Eliminar cuenta
delete_text = Tu cuenta se eliminará para siempre. Esta acción no se puede deshacer.
delete_confirm = Entiendo que mi cuenta se eliminará
delete_confirm_required = Marca la casilla para confirmar.
delete_submit = Eliminar mi cuenta

factor_title = Confirma que eres tú
factor_code_text = Escribe el código de tu app de autenticación.
factor_code_label = Código de 6 dígitos *
factor_code_required = Escribe el código.
factor_recovery_text = Escribe uno de los códigos de recuperación que guardaste. Cada uno sirve una sola vez.
factor_recovery_label = Código de recuperación *
factor_passkey_text = Usa tu huella, tu rostro, el bloqueo de pantalla o una llave de seguridad.
factor_remember = Recordar este dispositivo durante { $time }
factor_submit = Confirmar
factor_passkey_submit = Usar mi llave de acceso
factor_use_app = Usar la app de autenticación
factor_use_passkey = Usar una llave de acceso
factor_use_recovery = Usar un código de recuperación
enrol_title = Añade un segundo factor
enrol_text = { $site } necesita una segunda prueba de que eres tú. Elige una para terminar de iniciar sesión.
step_up_text = La página que quieres abrir necesita una segunda prueba de que eres tú. Añade una y volverás a esa página.
step_up_log_in = Volver a iniciar sesión
enrol_other = Elegir otro método
authenticator_title = Configura tu app de autenticación
authenticator_add = Configurar app de autenticación
authenticator_replace = Cambiar de app de autenticación
authenticator_scan = Escanea esta imagen con tu app de autenticación y escribe el código que aparezca.
authenticator_qr_alt = Código QR de la clave de configuración que aparece abajo
authenticator_key = O escribe esta clave de configuración:
authenticator_open = Abrir en una app de este dispositivo
passkey_login = Usar una llave de acceso
passkey_add = Añadir llave de acceso
passkey_name_label = Nombre de la nueva llave de acceso (opcional)
passkey_rename = Renombrar
passkey_rename_title = Renombra tu llave de acceso
notice_passkey_renamed = Se cambió el nombre de la llave de acceso.
passkey_cancelled = No se usó la llave de acceso. Inténtalo de nuevo o elige otro método.
passkey_exists = Este dispositivo ya tiene una llave de acceso para tu cuenta.
passkey_unsupported = Las llaves de acceso requieren un navegador actualizado con JavaScript.
passkey_offer_title = Inicia sesión más rápido la próxima vez
passkey_offer_text = Con una llave de acceso, inicias sesión con tu huella, tu rostro o el bloqueo de pantalla. También sirve como segundo factor, así que tu contraseña ya no bastará para entrar en tu cuenta.
passkey_offer_skip = Ahora no
codes_title = Guarda tus códigos de recuperación
codes_text = Si pierdes tu segundo factor, cada uno de estos códigos te permite entrar una vez. Guárdalos en un lugar seguro: no se volverán a mostrar.
codes_download = Descargar
codes_saved = Ya los guardé
codes_name = Códigos de recuperación
codes_left =
    { $count ->
        [one] Queda { $count }
       *[other] Quedan { $count }
    }
codes_renew = Renovar
factors_title = Segundos factores
factors_text = Con un segundo factor, no basta con tu contraseña o tu correo para entrar en tu cuenta.
factors_added = Se añadió el { $time }
factors_used = Último uso: { $time }
factors_remove = Quitar
devices_title = Dispositivos recordados
devices_detail = Desde { $ip }, válido hasta el { $time }
devices_forget = Olvidar
review_title = Revisa tus métodos de acceso
review_text = Estos métodos siguen activos aunque cambies la contraseña. Quita los que no hayas añadido tú.
review_none = Solo se puede entrar en tu cuenta con tu contraseña o tu correo.
review_done = Continuar
log_in_to_change = Vuelve a iniciar sesión para hacer cambios
back_to_profile = Volver a tu perfil

provider_login = Continuar con { $provider }
linked_title = Cuentas vinculadas
linked_not = Sin vincular
linked_link = Vincular
linked_unlink = Desvincular
apps_title = Apps conectadas
apps_detail = Autorizada el { $time }
apps_disconnect = Desconectar
tokens_title = Tokens de app
tokens_text = Un token permite que un script o un programa de tu teléfono use una app concreta en tu nombre.
tokens_unused = Aún sin usar
tokens_expires = Caduca el { $time }
tokens_revoke = Revocar
token_app_label = App
token_name_label = ¿Para qué es? *
token_name_required = Escribe un nombre para el token.
token_days_label = Días hasta que caduque (opcional)
token_create = Crear token
token_title = Tu token de app
token_text = Cópialo ahora: no se volverá a mostrar. Úsalo en el programa como contraseña o en el encabezado Latchkey-Token.
consent_title = ¿Autorizar esta app?
consent_text = { $app } solicita iniciar tu sesión como { $email }. Podrá:
consent_allow = Autorizar
consent_deny = Rechazar
logout_title = ¿Cerrar sesión?
logout_text = Se cerrará la sesión de { $email } en { $site }.
logout_submit = Cerrar sesión
logout_stay = Mantener la sesión
no_access_title = Sin acceso
no_access_text = Iniciaste sesión como { $email }, y esa cuenta no tiene permiso para usar esta app.
onward_title = Volviendo a la app
onward_link = Continuar

support_title = ¿Problemas para iniciar sesión?
support_mail_title = No te llegó el correo
support_mail_text = Revisa la carpeta de spam y comprueba que la dirección esté bien escrita. Luego solicita otro.
support_password_title = Olvidaste tu contraseña
support_password_text = Podemos enviarte un correo para que elijas una nueva.
support_locked_title = Tu cuenta está bloqueada
support_locked_text = Las cuentas se bloquean tras demasiadas contraseñas incorrectas. El mensaje que aparece al iniciar sesión explica cómo recuperar el acceso.
support_contact = Contactar con soporte
support_no_contact = ¿Sigues sin poder entrar? Consulta a quien administra { $site }.

not_found_title = Página no encontrada
not_found_text = No hay nada en esta dirección. Comprueba que esté bien escrita.
problem_title = Algo salió mal
go_home = Ir a la página de inicio

error_missing_fields = Completa todos los campos obligatorios.
error_invalid_input = Corrige los campos marcados e inténtalo de nuevo.
error_malformed = No se pudo leer la solicitud: { $cause }
error_weak_password = Esta contraseña es demasiado común. Elige una más difícil de adivinar.
error_password_context = Esta contraseña contiene tu nombre, el del sitio u otra palabra fácil de adivinar aquí. Elige otra.
error_password_breached = Esta contraseña apareció en una filtración de datos. Elige otra.
error_password_reused =
    { $count ->
        [one] La nueva contraseña no puede ser igual a la anterior.
       *[other] La nueva contraseña no puede ser igual a ninguna de las { $count } anteriores.
    }
error_password_unchanged = Elige una contraseña distinta de la actual.
error_password_required = Escribe tu contraseña para confirmar que eres tú.
error_signup_password = Escribe la contraseña que elegiste al registrarte.
error_email_change_proof = Escribe la contraseña de la cuenta que solicitó este cambio o inicia sesión en ella primero.
error_login_link_invalid = Este enlace de acceso no es válido. Solicita otro.
error_login_link_expired = Este enlace de acceso caducó. Solicita otro.
error_login_code_invalid = El código es incorrecto o ya no funciona. Revísalo o usa el enlace del correo.
error_login_code_expired = El código caducó. Solicita otro enlace.
error_link_invalid = Este enlace no es válido. Solicita otro.
error_link_expired = Este enlace caducó. Solicita otro.
error_link_used = Este enlace ya se usó. Solicita otro.
error_code_invalid = El código de recuperación es incorrecto. Revísalo o solicita otro.
error_code_expired = El código de recuperación caducó. Solicita otro.
error_captcha_failed = La comprobación de seguridad falló o caducó. Inténtalo de nuevo.
error_invalid_credentials = El correo o la contraseña son incorrectos. Inténtalo de nuevo.
error_initial_password_expired = Esta contraseña de un solo uso caducó. Restablece tu contraseña o pide otra a un administrador.
error_wrong_password = Esa no es tu contraseña. Inténtalo de nuevo.
error_unknown_account = No hay ninguna cuenta con este correo. Regístrate.
attempts_remaining =
    { $count ->
        [one] Queda { $count } intento.
       *[other] Quedan { $count } intentos.
    }
error_unauthenticated = Inicia sesión para continuar.
error_second_factor_required = Confirma este inicio de sesión con tu segundo factor.
error_enrol_by_mail = Debes volver a configurar tu segundo factor. Te enviamos un enlace por correo para hacerlo.
error_account_disabled = Esta cuenta está inactiva. Contacta con soporte.
error_email_unverified = Verifica tu correo antes de iniciar sesión.
error_password_change_required = Cambia tu contraseña para continuar.
error_cross_site = Se rechazó la solicitud porque venía de otro sitio.
error_method_disabled = Este método de acceso está desactivado.
error_registration_closed = El registro está cerrado.
error_approval_pending = Tu cuenta está pendiente de que la apruebe un administrador. Te enviaremos un correo cuando haya una decisión.
approval_title = Pendiente de aprobación
invitation_title = Tienes una invitación
invitation_text = Elige cómo crear tu cuenta en { $site }.
invitation_by_email = Regístrate con tu correo
error_domain_not_allowed = No se puede usar { $email } aquí. Usa una dirección de { $domains }.
error_domain_not_listed = No se puede usar { $email } aquí. Usa la dirección de tu trabajo o centro de estudios.
error_invitation_invalid = Esta invitación caducó, se agotó o se retiró. Si ya te registraste, inicia sesión. Si no, pide otra.
error_forbidden = No tienes permiso para hacer esto.
error_proxy_parameter = El proxy está configurado con el parámetro desconocido “{ $name }”. El único válido es “role”.
error_proxy_target = Se rechazó la solicitud porque un proxy consultó por ella en una dirección incorrecta.
error_proxy_header = Se rechazó la solicitud porque el encabezado “{ $name }” podría confundirse con uno que solo el proxy puede establecer.
error_last_admin = Este es el último administrador. Primero asigna ese rol a otra persona.
error_not_found = No encontrado.
error_method_not_allowed = Esta dirección no admite ese método HTTP.
error_username_taken = Este nombre de usuario ya está en uso. Elige otro.
error_username_unsafe = El nombre de usuario admite letras comunes, números, espacios no consecutivos y signos de puntuación. No puede contener símbolos ni caracteres invisibles, ni mezclar alfabetos.
error_email_lookalike = Esta dirección contiene un carácter invisible, una ligadura u otra forma especial de una letra. Escríbela con letras normales.
error_email_taken = Ya existe una cuenta con esta dirección de correo.
error_email_unchanged = Esta ya es tu dirección.
error_role_invalid = Un rol debe tener de 1 a 64 caracteres: letras, números, puntos, dos puntos, guiones o guiones bajos.
error_too_large = La solicitud supera los 16 KiB.
error_locked = Tu cuenta se bloqueó por demasiados intentos fallidos. Inténtalo de nuevo en { $time } o restablece tu contraseña.
error_locked_recovery = Tu cuenta se bloqueó por demasiados intentos fallidos. Restablece tu contraseña para desbloquearla.
error_locked_admin = Tu cuenta se bloqueó por demasiados intentos fallidos. Contacta con soporte para desbloquearla.
error_wait = Demasiados intentos de inicio de sesión. Espera { $time } antes de intentarlo de nuevo.
error_throttled = Demasiadas solicitudes. Inténtalo de nuevo en { $time }.
error_mail_throttled = Hace poco se solicitó un correo para esta dirección. Revisa tu bandeja de entrada o inténtalo de nuevo en { $time }.
error_internal = No se puede completar la autenticación. Inténtalo de nuevo más tarde.
error_unavailable = Hay un problema temporal en el sistema. Inténtalo de nuevo en un momento.

error_challenge_invalid = Este inicio de sesión caducó. Vuelve a iniciar sesión.
error_recent_login_required = Por tu seguridad, vuelve a iniciar sesión antes de hacer este cambio.
error_factor_code = El código es incorrecto o ya se usó.
error_codes_locked = Demasiados códigos incorrectos. Inténtalo de nuevo en { $time }.
error_setup_expired = Se agotó el tiempo para la configuración. Vuelve a empezar.
error_last_factor = Tu cuenta necesita un segundo factor. Añade otro antes de quitar este.
error_no_factor = Primero añade un segundo factor.
error_passkey_failed = No se pudo verificar la llave de acceso. Inténtalo de nuevo.
error_passkey_unknown = Esta llave de acceso no pertenece a ninguna cuenta de este sitio. Puede que se haya quitado.
error_too_many_passkeys = Una cuenta puede tener 20 llaves de acceso como máximo. Primero quita una.
error_last_way_in = Este es tu único método de acceso. Añade otro antes de quitarlo.
error_provider_failed = No se pudo completar el inicio de sesión. Vuelve a empezar.
error_provider_stale = Este inicio de sesión con { $provider } caducó o comenzó en otro navegador. Vuelve a empezar.
error_provider_denied = { $provider } no aprobó el inicio de sesión. Inténtalo de nuevo o usa otro método.
error_provider_down = El inicio de sesión con { $provider } no funciona en este momento. Inténtalo más tarde o usa otro método.
error_provider_closed = Ninguna cuenta de este sitio está vinculada a esta cuenta de { $provider }, y el registro está cerrado. Si tienes una cuenta, inicia sesión con otro método y vincula { $provider } en tu perfil.
error_provider_unverified = { $provider } no ha confirmado tu dirección de correo. Regístrate o inicia sesión con otro método y luego vincula { $provider } en tu perfil.
error_provider_lookalike = Tu dirección en { $provider } contiene un carácter que podría confundirse con otro. Regístrate o inicia sesión con otro método y luego vincula { $provider } en tu perfil.
error_provider_taken = Ya existe una cuenta con esta dirección de correo. Inicia sesión en ella con otro método y luego vincula { $provider } en tu perfil.
error_provider_linked = Esta cuenta de { $provider } ya está vinculada, o tu cuenta está vinculada a otra.
error_app_unknown = La app que te envió aquí no está registrada en { $site }.
error_app_address = La app que te envió aquí indicó una dirección de retorno que no tiene registrada.
error_app_answer_stale = Este inicio de sesión en la app ya finalizó. Vuelve a la app y empieza de nuevo.
error_user_code = El código es incorrecto, caducó o ya se usó. Revisa el código en tu dispositivo.
device_title = Conecta un dispositivo
device_code_label = Escribe el código que muestra tu dispositivo
device_continue = Continuar
device_confirm_title = ¿Autorizar este dispositivo?
device_warning = Continúa solo si tú iniciaste este proceso y el dispositivo que tienes delante muestra este código. Si alguien te lo envió, recházalo.
device_address = El dispositivo hizo la solicitud desde { $ip }.
device_allowed_title = Dispositivo conectado
device_allowed = Ya puedes volver a tu dispositivo.
device_denied_title = Dispositivo no conectado
device_denied = El dispositivo no recibió ningún acceso. Puedes cerrar esta página.
error_app_role = Tu cuenta no tiene acceso a { $app }. Consulta a un administrador.
error_no_such_client = No hay ninguna app con el ID { $id }.
error_app_second_factor = { $app } requiere un segundo factor. Primero añade uno.
error_proxy_app = El proxy consulta por una app que { $site } no conoce, así que nadie puede entrar.
error_proxy_host = Esta no es la dirección que la app tiene en { $site }, así que nadie puede entrar por aquí.
error_proxy_no_path = Se rechazó la solicitud porque el proxy no indicó la ruta solicitada.
error_app_token = El token de app es incorrecto, caducó, se revocó o es de otra app.
error_too_many_tokens =
    { $max ->
        [one] Una cuenta puede tener { $max } token de app como máximo. Primero revoca el actual.
       *[other] Una cuenta puede tener { $max } tokens de app como máximo. Primero revoca uno.
    }
error_token_days = Escribe un número de días entre 1 y { $max }.
token_app_required = Elige una app.
no_access_part = Iniciaste sesión como { $email }, y esa cuenta no tiene permiso para usar esta parte de la app.
no_access_switch = Usar otra cuenta
no_cookie_title = Falta una cookie
no_cookie_text = { $app } no puede iniciar tu sesión porque tu navegador no devolvió su cookie. Permite las cookies de { $host } e inténtalo de nuevo.
no_cookie_hint = Si las cookies ya están permitidas, avisa a un administrador: puede que el proxy las esté descartando.
no_cookie_retry = Reintentar
notice_token_revoked = Se revocó el token de app.

setup_title = Configura { $site }
setup_text = Crea la primera cuenta de administrador. Después, este enlace dejará de funcionar.
setup_no_passwords = Las contraseñas están desactivadas, así que iniciarás sesión con un enlace enviado a esta dirección.
setup_submit = Crear administrador
setup_factor_text = Un administrador puede acceder a todas las cuentas. Protege la tuya con una llave de acceso o una app de autenticación.
setup_factor_skip = Omitir por ahora
error_setup_link = Este enlace de configuración es incorrecto o tiene más de una hora. Reinicia el servidor para obtener otro.

secure_title = Protege tu cuenta
secure_text = Si no fuiste tú quien inició sesión, otra persona puede entrar en la cuenta { $email }.
secure_hint = Se cerrarán todas las sesiones de la cuenta y su contraseña dejará de funcionar. Luego te enviaremos por correo un enlace para recuperar el acceso.
secure_submit = Proteger mi cuenta
secure_done = Se cerraron todas las sesiones de tu cuenta. Enviamos un enlace a { $email }: ábrelo para recuperar el acceso.

scope_openid = Saber cuál es tu cuenta
scope_profile = Ver tu nombre y tu nombre de usuario
scope_email = Ver tu dirección de correo
scope_groups = Ver tus roles
scope_own = Actuar en tu nombre con el permiso { $scope }
scope_resource = Usar { $resource } en tu nombre
scope_claims = Ver estos datos de tu cuenta: { $claims }
scope_offline_access = Conservar este acceso después de que cierres sesión
scope_lifetime = Renovar este acceso durante un máximo de { $time }, salvo que desconectes la app en tu perfil
authenticator_name = App de autenticación
notice_factor_added = Se añadió tu segundo factor.
notice_factor_removed = Se quitó ese segundo factor.
notice_device_forgotten = Se volverá a pedir un segundo factor en ese dispositivo.
notice_linked = Se vinculó la cuenta.
notice_unlinked = Se desvinculó la cuenta.
notice_app_disconnected = Se desconectó la app.

magic_link_accepted = Enlace mágico enviado
notice_welcome = ¡Hola de nuevo!
notice_no_password = ¡Te damos la bienvenida! Tu cuenta aún no tiene contraseña. Puedes crear una en tu perfil.
notice_logged_out = Se cerró tu sesión.
notice_resent = Te lo enviamos de nuevo.
notice_verified = Tu correo está verificado. Ya puedes iniciar sesión.
notice_invitation = Tienes una invitación. Crea tu cuenta a continuación.
notice_recovery_sent = Si existe una cuenta con esa dirección, le enviamos un correo de recuperación.
notice_password_reset = Se restableció tu contraseña. Inicia sesión con la nueva.
notice_password_changed = Se cambió tu contraseña.
notice_name_changed = Se guardó tu nombre.
notice_email_pending = Enviamos un enlace de confirmación a la nueva dirección.
notice_email_cancelled = Se canceló el cambio de dirección.
notice_email_changed = Se cambió tu dirección de correo.
notice_session_revoked = Se cerró esa sesión.
notice_account_deleted = Se eliminó tu cuenta.
mailbox_title = Buzón de la demo
mailbox_text = Todos los correos que ha enviado esta demo, empezando por el más reciente. Recarga la página para ver los nuevos.
mailbox_empty = Aún no hay correos.
device_name = { $browser } en { $system }
device_unknown = Dispositivo desconocido
language_name = Español
language_label = Idioma
error_language = Elige uno de estos idiomas: { $languages }

mail_link_fallback = Si el botón no funciona, copia esta dirección en tu navegador:
mail_not_you = Si no fuiste tú, restablece tu contraseña ahora y contacta con soporte.
mail_reset_button = Restablecer mi contraseña

mail_magic_link_subject = Tu enlace de acceso - { $site }
mail_magic_link_body = Usa el botón de abajo para iniciar sesión en tu cuenta. Este enlace caduca en { $time }.
mail_magic_link_button = Iniciar sesión
mail_magic_link_code = O escribe este código en la página donde solicitaste el enlace. No lo compartas nunca con nadie.
mail_magic_link_footer = Si no solicitaste iniciar sesión, ignora este correo.

mail_verify_subject = Verifica tu correo - { $site }
mail_verify_body = Confirma esta dirección para completar el registro. Este enlace caduca en { $time }.
mail_verify_button = Verificar mi correo
mail_verify_footer = Si no te registraste, ignora este correo.

mail_taken_subject = Ya tienes una cuenta - { $site }
mail_taken_body = Alguien intentó registrarse con esta dirección, que ya tiene una cuenta. Si fuiste tú, solo tienes que iniciar sesión.
mail_taken_button = Iniciar sesión
mail_taken_footer = Si no fuiste tú, ignora este correo. Tu cuenta no ha cambiado.

mail_recovery_subject = Restablece tu contraseña - { $site }
mail_recovery_body = Escribe este código para elegir una nueva contraseña o usa el botón de abajo. Ambos caducan en { $time }.
mail_temporary_body = Inicia sesión una sola vez con esta contraseña temporal o usa el botón de abajo para elegir una nueva. Ambos caducan en { $time }.
mail_recovery_footer = Si no lo solicitaste, ignora este correo. Tu contraseña no ha cambiado.

mail_lock_subject = Alerta de seguridad: cuenta bloqueada - { $site }
mail_lock_body = Tu cuenta se bloqueó tras demasiados intentos fallidos de inicio de sesión. El último se hizo desde { $ip }.
mail_lock_footer = Si no fuiste tú, puede que alguien esté intentando adivinar tu contraseña.
mail_lock_admin_footer = Solo un administrador puede desbloquearla. Si no fuiste tú, puede que alguien esté intentando adivinar tu contraseña.

mail_new_device_subject = Inicio de sesión desde un dispositivo nuevo - { $site }
mail_new_device_body = Alguien inició sesión en tu cuenta desde un navegador que no se había usado antes con ella.
mail_new_device_when = Fecha: { $time }
mail_new_device_browser = Navegador: { $device }
mail_new_device_address = Dirección IP: { $ip }
mail_new_device_button = No fui yo
mail_new_device_footer = Si fuiste tú, no tienes que hacer nada. Este enlace caduca en { $time }.

mail_password_changed_subject = Se cambió tu contraseña - { $site }
mail_password_changed_body = La contraseña de tu cuenta se acaba de cambiar desde { $ip }.
mail_ways_in_remain = Estos métodos de acceso siguen activos: { $names }. Ve a tu perfil y quita los que no sean tuyos, o contacta con soporte.

mail_email_confirm_subject = Confirma tu nuevo correo - { $site }
mail_email_confirm_body = Confirma que quieres usar esta dirección en tu cuenta a partir de ahora. Este enlace caduca en { $time }.
mail_email_confirm_button = Usar esta dirección
mail_email_confirm_footer = Si no lo solicitaste, ignora este correo.
mail_email_pending_subject = Solicitud de cambio de correo - { $site }
mail_email_pending_body = Alguien solicitó cambiar el correo de tu cuenta a { $email }. Si cambias tu contraseña o cierras todas las sesiones, la solicitud se cancelará.
mail_email_changed_subject = Se cambió tu correo - { $site }
mail_email_changed_body = Tu cuenta ahora usa { $email } en lugar de esta dirección.
mail_contact_support = Si no fuiste tú, contacta con soporte de inmediato.

mail_way_in_subject = Tus métodos de acceso cambiaron - { $site }
mail_factor_added_body = Se añadió un segundo factor a tu cuenta desde { $ip }: { $name }
mail_factor_removed_body = Se quitó un segundo factor de tu cuenta desde { $ip }: { $name }
mail_app_token_body = Se creó un token de app para tu cuenta desde { $ip }: { $name }
mail_api_key_body = Se creó una clave de la API de administración con tu cuenta desde { $ip }: { $name }
mail_factors_cleared_body = Un administrador quitó todos los segundos factores y códigos de recuperación de tu cuenta.
mail_codes_renewed_body = Tus códigos de recuperación se renovaron desde { $ip }. Los anteriores ya no funcionan.
mail_linked_body = Se vinculó una cuenta de { $name } a la tuya desde { $ip }. Ahora se puede usar para iniciar sesión en tu nombre.
mail_unlinked_body = Tu cuenta de { $name } se desvinculó. El cambio se hizo desde { $ip }.
mail_admin_unlinked_body = Un administrador quitó el vínculo entre tu cuenta y { $name }, y cerró todas tus sesiones.
mail_codes_locked_body = Alguien superó el primer paso para iniciar sesión en tu cuenta desde { $ip } y luego escribió demasiados códigos incorrectos.
mail_code_used_subject = Se usó un código de recuperación - { $site }
mail_code_used_body =
    { $count ->
        [one] Se usó uno de tus códigos de recuperación para iniciar sesión desde { $ip }. Te queda { $count }.
       *[other] Se usó uno de tus códigos de recuperación para iniciar sesión desde { $ip }. Te quedan { $count }.
    }

mail_invite_subject = Tienes una invitación - { $site }
mail_invite_body = Un administrador creó una cuenta para ti en { $site }. Este enlace caduca en { $time }.
mail_invite_button = Configurar mi cuenta
mail_invite_footer = Si no esperabas este correo, ignóralo.

mail_approval_subject = Una cuenta nueva necesita aprobación - { $site }
mail_approval_body = { $email } se registró y verificó esa dirección. No podrá iniciar sesión hasta que un administrador apruebe la cuenta.
mail_approval_button = Ver cuentas pendientes
mail_approval_footer = Cuando hay muchos registros, no se envía un correo por cada uno. Todos aparecen en la lista.
mail_approved_subject = Tu cuenta está aprobada - { $site }
mail_approved_body = Un administrador aprobó tu cuenta. Ya puedes iniciar sesión.
mail_approved_button = Iniciar sesión
mail_approved_footer = Recibes este correo porque te registraste en { $site }.
mail_declined_subject = Se rechazó tu registro - { $site }
mail_declined_body = Un administrador rechazó tu registro y la cuenta se eliminó.
mail_declined_footer = Si crees que es un error, contacta con soporte.

mail_secured_subject = Protegimos tu cuenta - { $site }
mail_secured_body = Un administrador cerró todas las sesiones de tu cuenta y quitó la contraseña, los segundos factores, las cuentas vinculadas y las apps conectadas. Usa el botón de abajo para recuperar el acceso. Este enlace caduca en { $time }.
mail_self_secured_body = Tal como solicitaste, se cerraron todas las sesiones de tu cuenta y la contraseña ya no funciona. Usa el botón de abajo para recuperar el acceso. Este enlace caduca en { $time }.
mail_secured_button = Recuperar mi cuenta
mail_secured_footer = Si el enlace caducó, solicita otro en la página de inicio de sesión.

mail_enrol_subject = Vuelve a configurar tu segundo factor - { $site }
mail_enrol_body = Tu cuenta pasó a un nuevo servicio de inicio de sesión y no se pudo transferir tu segundo factor. Usa el botón de abajo para iniciar sesión y configurar uno nuevo. Este enlace caduca en { $time }.
mail_enrol_button = Configurar mi segundo factor
mail_enrol_footer = Si no acabas de intentar iniciar sesión, otra persona conoce tu contraseña. Restablécela en la página de inicio de sesión.

mail_deleted_subject = Se eliminó tu cuenta - { $site }
mail_deleted_body = Tu cuenta se eliminó, tal como solicitaste.

mail_test_subject = Correo de prueba - { $site }
mail_test_body = Si puedes leer esto, { $site } puede enviar correos.
mail_test_footer = Un operador solicitó esta prueba. No tienes que hacer nada.
