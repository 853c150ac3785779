### Italian. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Vai al contenuto
nav_label = Menu principale
nav_login = Accedi
nav_dashboard = Dashboard
nav_profile = Profilo
nav_admin = Admin
nav_logout = Esci
working = Attendi…
dismiss = Chiudi
dialog_close = OK
back_to_login = Torna all’accesso
error_network = Impossibile raggiungere il server. Controlla la connessione e riprova.

time_seconds =
    { $count ->
        [one] { $count } secondo
       *[other] { $count } secondi
    }
time_minutes =
    { $count ->
        [one] { $count } minuto
       *[other] { $count } minuti
    }
time_hours =
    { $count ->
        [one] { $count } ora
       *[other] { $count } ore
    }
time_days =
    { $count ->
        [one] { $count } giorno
       *[other] { $count } giorni
    }
date_time = { $day } { $month } { $year }, { $time } UTC
date_months = gen, feb, mar, apr, mag, giu, lug, ago, set, ott, nov, dic
list_separator = { ", " }

email_label = Indirizzo email *
email_placeholder = tua.email@example.com
email_required = Inserisci il tuo indirizzo email.
email_invalid = Inserisci un indirizzo email nel formato nome@example.com.
email_length = Un indirizzo email deve avere da 6 a 255 caratteri.
account_label = Indirizzo email o nome utente *
account_placeholder = tua.email@example.com
account_required = Inserisci il tuo indirizzo email o nome utente.
username_label = Nome utente (facoltativo)
username_invalid = Il nome utente non può contenere @ o caratteri invisibili.
name_label = Nome (facoltativo)
name_invalid = Il nome non può contenere interruzioni di riga o caratteri di controllo.
too_long =
    { $max ->
        [one] Usa al massimo { $max } carattere.
       *[other] Usa al massimo { $max } caratteri.
    }

password_label = Password *
password_placeholder = Inserisci la password
password_required = Inserisci la tua password.
password_show = Mostra password
password_hide = Nascondi password
password_shown = La password è visibile.
password_hidden = La password è nascosta.
new_password_label = Nuova password *
new_password_required = Scegli una password.
current_password_label = Password attuale *
confirm_password_label = Conferma password *
confirm_password_required = Inserisci di nuovo la password.
password_mismatch = Le password non corrispondono.
password_needs = La password deve soddisfare questi requisiti: { $rules }.
rules_help = Requisiti della password
rule_length =
    { $max ->
        [one] da { $min } a { $max } carattere
       *[other] da { $min } a { $max } caratteri
    }
rule_upper = una lettera maiuscola
rule_lower = una lettera minuscola
rule_digit = una cifra
rule_special = un carattere speciale
rule_uncommon = non di uso comune
rule_context = senza il tuo nome o quello del sito
rule_history =
    { $count ->
        [one] diversa dalla tua ultima password
       *[other] diversa dalle tue ultime { $count } password
    }
rule_met = (soddisfatto)
rule_unmet = (non ancora soddisfatto)

home_title = Ti diamo il benvenuto su { $site }
home_text = Accedi per usare il tuo account.
home_continue = Vai al tuo account

login_title = Accedi al tuo account
login_subtitle = Ti diamo il benvenuto su { $site }
login_form_label = Modulo di accesso
login_tabs_label = Metodo di accesso
login_tab_magic_link = Link magico
login_tab_password = Password
login_submit = Accedi
login_busy = Accesso in corso…
login_missing = Compila tutti i campi obbligatori.
login_failed_title = Accesso non riuscito
login_remember = Mantieni l’accesso
login_remember_hint = Non selezionare su dispositivi condivisi
login_forgot = Password dimenticata?
login_reset_offer = Reimposta la password
login_divider = oppure
login_signup = Non hai un account? Registrati
login_support = Problemi? Contatta l’assistenza
login_resend_verification = Reinvia l’email di verifica

magic_link_intro = Ti invieremo via email un link di accesso sicuro. Non serve la password!
magic_link_submit = Invia link di accesso
magic_link_busy = Invio in corso…
magic_link_sent = Abbiamo inviato un link di accesso a { $email }. Aprilo per accedere.
magic_link_open_title = Completa l’accesso
magic_link_open_text = Stai per accedere come { $email }.
magic_link_no_password = Questo link non conferma la password scelta alla registrazione, quindi per ora non ne avrai una. Puoi impostarla nel tuo profilo.
magic_link_open_submit = Accedi all’account
magic_code_label = Oppure inserisci il codice
magic_code_hint = Le 8 cifre dell’email più recente.
magic_code_submit = Accedi con il codice
magic_code_resume = Inserisci il codice ricevuto via email
link_request_new = Richiedi un nuovo link

sent_title = Controlla la tua email!
sent_expires = Il link scade tra { $time }
sent_expired = Il link è scaduto.
sent_not_received = Non hai ricevuto nulla?
sent_resend = Reinvia il link
sent_resend_wait = (disponibile tra { $time })
sent_change_email = Usa un altro indirizzo

signup_title = Crea il tuo account
signup_subtitle = Basta un minuto
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Registrati
signup_busy = Registrazione…
signup_login = Hai già un account? Accedi
signup_sent = Abbiamo inviato un messaggio a { $email }. Apri il link che contiene per completare la registrazione.
verify_title = Verifica il tuo indirizzo email
verify_text = Conferma che { $email } è il tuo indirizzo.
verify_password_hint = La password che hai scelto alla registrazione.
verify_submit = Verifica l’indirizzo
verify_resend_text = Inserisci l’indirizzo usato per la registrazione e ti invieremo un nuovo link.
verify_resend_submit = Reinvia il link

forgot_title = Password dimenticata?
forgot_intro = Inserisci il tuo indirizzo email e ti invieremo le istruzioni per recuperare l’account.
forgot_account_label = Account *
forgot_submit = Invia email di recupero
forgot_busy = Invio in corso…
forgot_have_code = Ho già un codice
reset_title = Scegli una nuova password
reset_first_title = Scegli una password
reset_first_submit = Imposta password
reset_first_busy = Salvataggio…
reset_text = Per { $email }
reset_code_label = Codice di recupero *
reset_code_hint = Le 8 cifre ricevute via email.
reset_code_required = Inserisci il codice ricevuto via email.
reset_submit = Reimposta password
reset_busy = Reimpostazione…
reset_request_new = Richiedi un nuovo codice
captcha_label = Cifre nell’immagine *
captcha_required = Inserisci le cifre dell’immagine o dell’audio.
captcha_image_alt = CAPTCHA: sei cifre da digitare. Puoi ascoltarle nell’audio qui sotto.
captcha_audio = Ascolta le cifre (in inglese)
captcha_refresh = Mostra altre cifre
captcha_working = Stiamo verificando che tu non sia un robot…
captcha_done = Controllo di sicurezza completato

dashboard_title = Dashboard
dashboard_greeting = Ciao, { $name }
dashboard_text = Hai effettuato l’accesso a { $site }.
dashboard_email = Email
dashboard_username = Nome utente
dashboard_roles = Ruoli
dashboard_apps = Le tue app
dashboard_manage = Gestisci il tuo account

profile_title = Il tuo profilo
profile_forced_title = Cambia la password
forced_first_login = La tua password è stata scelta da un’altra persona. Scegline una tu per continuare.
forced_expired = La tua password è scaduta. Scegline una nuova per continuare.
forced_admin = Un amministratore ti chiede di cambiare la password. Scegline una nuova per continuare.
forced_temporary = Hai effettuato l’accesso con una password temporanea. Scegline una tu per continuare.
profile_confirm_label = La tua password *
profile_log_in_again = Per sicurezza, esci e accedi di nuovo prima di fare questa modifica.
profile_name_title = Nome
profile_username_text = Il tuo nome utente è { $username }.
profile_name_label = Nome visualizzato
profile_name_submit = Salva nome
profile_password_title = Password
profile_password_text = Se cambi la password, le sessioni sugli altri tuoi dispositivi verranno chiuse.
profile_password_none = Il tuo account non ha ancora una password.
profile_password_submit = Cambia password
profile_password_set = Imposta password
profile_email_title = Email
profile_email_text = Il tuo indirizzo è { $email }. Quello nuovo lo sostituirà dopo che l’avrai confermato.
profile_email_label = Nuovo indirizzo email *
profile_email_submit = Cambia email
profile_email_pending = In attesa di conferma
profile_email_cancel = Annulla la modifica
confirm_email_title = Conferma il nuovo indirizzo email
confirm_email_text = D’ora in poi il tuo account userà { $email }.
confirm_email_proof = Prima dimostra che l’account da cui è partita la richiesta è tuo. Se non l’hai fatta tu, chiudi questa pagina.
confirm_email_log_in = Accedi per confermare
confirm_email_submit = Usa questo indirizzo
sessions_title = Sessioni attive
sessions_current = Questo dispositivo
sessions_detail = Ultimo utilizzo: { $time } da { $ip }
sessions_revoke = Revoca
sessions_revoke_all = Esci da tutti i dispositivi
sessions_log_in = Accedi di nuovo per chiudere altre sessioni
history_title = Cronologia degli accessi
history_success = Riuscito
history_failure = Non riuscito
history_detail = { $time } da { $ip }
delete_title = Elimina account
delete_text = Il tuo account verrà eliminato definitivamente. L’operazione è irreversibile.
delete_confirm = Ho capito che il mio account verrà eliminato
delete_confirm_required = Seleziona la casella per confermare.
delete_submit = Elimina il mio account

factor_title = Conferma la tua identità
factor_code_text = Inserisci il codice della tua app di autenticazione.
factor_code_label = Codice di 6 cifre *
factor_code_required = Inserisci il codice.
factor_recovery_text = Inserisci uno dei codici di recupero che hai salvato. Ognuno vale una sola volta.
factor_recovery_label = Codice di recupero *
factor_passkey_text = Usa l’impronta, il volto, il blocco schermo o una chiave di sicurezza.
factor_remember = Memorizza questo dispositivo per { $time }
factor_submit = Conferma
factor_passkey_submit = Usa la passkey
factor_use_app = Usa l’app di autenticazione
factor_use_passkey = Usa una passkey
factor_use_recovery = Usa un codice di recupero
enrol_title = Aggiungi un secondo fattore
enrol_text = { $site } richiede una seconda prova della tua identità. Scegline una per completare l’accesso.
step_up_text = La pagina che vuoi aprire richiede una seconda prova della tua identità. Aggiungine una e ti riporteremo lì.
step_up_log_in = Accedi di nuovo per continuare
enrol_other = Scegli un altro metodo
authenticator_title = Configura l’app di autenticazione
authenticator_add = Configura un’app di autenticazione
authenticator_replace = Cambia app di autenticazione
authenticator_scan = Scansiona il codice QR con l’app di autenticazione, poi inserisci il codice che ti mostra.
authenticator_qr_alt = Codice QR della chiave di configurazione qui sotto
authenticator_key = Oppure inserisci questa chiave di configurazione:
authenticator_open = Apri in un’app su questo dispositivo
passkey_login = Accedi con una passkey
passkey_add = Aggiungi una passkey
passkey_name_label = Nome della nuova passkey (facoltativo)
passkey_rename = Rinomina
passkey_rename_title = Rinomina la passkey
notice_passkey_renamed = La passkey è stata rinominata.
passkey_cancelled = La passkey non è stata usata. Riprova o scegli un altro metodo.
passkey_exists = Questo dispositivo ha già una passkey per il tuo account.
passkey_unsupported = Le passkey richiedono un browser aggiornato con JavaScript attivo.
passkey_offer_title = La prossima volta accedi più in fretta
passkey_offer_text = Con una passkey accedi usando l’impronta, il volto o il blocco schermo. Vale anche come secondo fattore, quindi la sola password non basterà più per accedere al tuo account.
passkey_offer_skip = Non ora
codes_title = Salva i codici di recupero
codes_text = Se perdi il secondo fattore, ognuno di questi codici ti permette di accedere una volta. Conservali in un luogo sicuro: non verranno più mostrati.
codes_download = Scarica
codes_saved = Li ho salvati
codes_name = Codici di recupero
codes_left =
    { $count ->
        [one] { $count } rimasto
       *[other] { $count } rimasti
    }
codes_renew = Rinnova
factors_title = Secondi fattori
factors_text = Con un secondo fattore, la password o la casella email da sole non bastano per accedere al tuo account.
factors_added = Data di aggiunta: { $time }
factors_used = Ultimo utilizzo: { $time }
factors_remove = Rimuovi
devices_title = Dispositivi memorizzati
devices_detail = Da { $ip }, scadenza: { $time }
devices_forget = Dimentica
review_title = Controlla i tuoi metodi di accesso
review_text = Una nuova password non li rimuove. Rimuovi quelli che non hai aggiunto tu.
review_none = Solo la password e la casella email danno accesso al tuo account.
review_done = Continua
log_in_to_change = Accedi di nuovo per modificare
back_to_profile = Torna al profilo

provider_login = Continua con { $provider }
linked_title = Account collegati
linked_not = Non collegato
linked_link = Collega
linked_unlink = Scollega
apps_title = App connesse
apps_detail = Data di autorizzazione: { $time }
apps_disconnect = Disconnetti
tokens_title = Token per app
tokens_text = Un token permette a uno script o a un’app per telefono di usare una singola app a tuo nome.
tokens_unused = Non ancora usato
tokens_expires = Scadenza: { $time }
tokens_revoke = Revoca
token_app_label = App
token_name_label = A cosa serve? *
token_name_required = Inserisci un nome per il token.
token_days_label = Giorni alla scadenza (facoltativo)
token_create = Crea un token
token_title = Il tuo token per app
token_text = Copialo ora: non verrà più mostrato. Forniscilo al programma come password o nell’intestazione Latchkey-Token.
consent_title = Autorizzare questa app?
consent_text = { $app } chiede di farti accedere come { $email }. Potrà:
consent_allow = Autorizza
consent_deny = Rifiuta
logout_title = Vuoi uscire?
logout_text = La sessione di { $email } su { $site } verrà chiusa.
logout_submit = Esci
logout_stay = Mantieni l’accesso
no_access_title = Accesso negato
no_access_text = Hai effettuato l’accesso come { $email }, ma questo account non può usare l’app.
onward_title = Ritorno all’app
onward_link = Continua

support_title = Problemi di accesso?
support_mail_title = L’email non è arrivata
support_mail_text = Guarda nella cartella spam e controlla di aver scritto bene l’indirizzo. Poi richiedi un’altra email.
support_password_title = Hai dimenticato la password
support_password_text = Possiamo inviarti un’email per sceglierne una nuova.
support_locked_title = Il tuo account è bloccato
support_locked_text = Dopo troppe password errate l’account viene bloccato. Il messaggio che vedi all’accesso spiega come recuperarlo.
support_contact = Contatta l’assistenza
support_no_contact = Hai ancora problemi? Rivolgiti a chi gestisce { $site }.

not_found_title = Pagina non trovata
not_found_text = A questo indirizzo non c’è nulla. Controlla di averlo scritto bene.
problem_title = Qualcosa non ha funzionato
go_home = Vai alla pagina iniziale

error_missing_fields = Compila tutti i campi obbligatori.
error_invalid_input = Correggi i campi evidenziati e riprova.
error_malformed = Impossibile leggere la richiesta: { $cause }
error_weak_password = Questa password è troppo comune. Scegline una più difficile da indovinare.
error_password_context = Questa password contiene il tuo nome, quello del sito o un’altra parola facile da indovinare qui. Scegline un’altra.
error_password_breached = Questa password è comparsa in una violazione di dati. Scegline un’altra.
error_password_reused =
    { $count ->
        [one] La nuova password deve essere diversa dalla precedente.
       *[other] La nuova password deve essere diversa dalle { $count } precedenti.
    }
error_password_unchanged = Scegli una password diversa da quella attuale.
error_password_required = Inserisci la password per confermare la tua identità.
error_signup_password = Inserisci la password che hai scelto alla registrazione.
error_email_change_proof = Inserisci la password dell’account che ha richiesto questa modifica, oppure accedi prima a quell’account.
error_login_link_invalid = Questo link di accesso non è valido. Richiedine uno nuovo.
error_login_link_expired = Questo link di accesso è scaduto. Richiedine uno nuovo.
error_login_code_invalid = Il codice è errato o non è più valido. Controllalo oppure usa il link nell’email.
error_login_code_expired = Il codice è scaduto. Richiedi un nuovo link.
error_link_invalid = Questo link non è valido. Richiedine uno nuovo.
error_link_expired = Questo link è scaduto. Richiedine uno nuovo.
error_link_used = Questo link è già stato usato. Richiedine uno nuovo.
error_code_invalid = Il codice di recupero è errato. Controllalo o richiedine uno nuovo.
error_code_expired = Il codice di recupero è scaduto. Richiedine uno nuovo.
error_captcha_failed = Il controllo di sicurezza non è riuscito o è scaduto. Riprova.
error_invalid_credentials = Email o password errata. Riprova.
error_initial_password_expired = Questa password monouso è scaduta. Reimposta la password o chiedine una nuova a un amministratore.
error_wrong_password = Questa non è la tua password. Riprova.
error_unknown_account = Nessun account trovato con questo indirizzo email. Registrati.
attempts_remaining =
    { $count ->
        [one] Resta { $count } tentativo.
       *[other] Restano { $count } tentativi.
    }
error_unauthenticated = Accedi per continuare.
error_second_factor_required = Conferma questo accesso con il secondo fattore.
error_enrol_by_mail = Devi configurare di nuovo il secondo fattore. Ti abbiamo inviato via email un link per farlo.
error_account_disabled = Questo account non è attivo. Contatta l’assistenza.
error_email_unverified = Verifica il tuo indirizzo email prima di accedere.
error_password_change_required = Cambia la password per continuare.
error_cross_site = La richiesta è stata rifiutata perché proviene da un altro sito.
error_method_disabled = Questo metodo di accesso è disattivato.
error_registration_closed = Le registrazioni sono chiuse.
error_approval_pending = Il tuo account è in attesa dell’approvazione di un amministratore. Ti comunicheremo la decisione via email.
approval_title = In attesa di approvazione
invitation_title = Hai ricevuto un invito
invitation_text = Scegli come creare il tuo account su { $site }.
invitation_by_email = Registrati con l’email
error_domain_not_allowed = Non puoi usare { $email } qui. Usa un indirizzo di { $domains }.
error_domain_not_listed = Non puoi usare { $email } qui. Usa il tuo indirizzo di lavoro o della scuola.
error_invitation_invalid = Questo invito è scaduto, è già stato usato o è stato ritirato. Se hai già un account, accedi. Altrimenti chiedi un nuovo invito.
error_forbidden = Non hai l’autorizzazione per questa operazione.
error_proxy_parameter = Il proxy è configurato con il parametro sconosciuto “{ $name }”. L’unico ammesso è “role”.
error_proxy_target = La richiesta è stata rifiutata perché un proxy ne ha chiesto la verifica all’indirizzo sbagliato.
error_proxy_header = La richiesta è stata rifiutata perché l’intestazione “{ $name }” potrebbe essere scambiata per una riservata al proxy.
error_last_admin = Questo è l’ultimo amministratore. Nomina prima un altro amministratore.
error_not_found = Non trovato.
error_method_not_allowed = Questo indirizzo non accetta il metodo HTTP usato.
error_username_taken = Questo nome utente è già in uso. Scegline un altro.
error_username_unsafe = Il nome utente può contenere lettere comuni, cifre, spazi singoli e punteggiatura. Non può contenere simboli o caratteri invisibili, né mescolare alfabeti diversi.
error_email_lookalike = Questo indirizzo contiene un carattere invisibile, una legatura o un’altra forma speciale di una lettera. Digitalo con lettere normali.
error_email_taken = Esiste già un account con questo indirizzo email.
error_email_unchanged = Questo è già il tuo indirizzo.
error_role_invalid = Un ruolo deve avere da 1 a 64 caratteri tra lettere, cifre, punti, due punti, trattini e trattini bassi.
error_too_large = La richiesta supera i 16 KiB.
error_locked = Il tuo account è stato bloccato per troppi tentativi non riusciti. Riprova tra { $time } o reimposta la password.
error_locked_recovery = Il tuo account è stato bloccato per troppi tentativi non riusciti. Reimposta la password per sbloccarlo.
error_locked_admin = Il tuo account è stato bloccato per troppi tentativi non riusciti. Contatta l’assistenza per sbloccarlo.
error_wait = Troppi tentativi di accesso. Attendi { $time } prima di riprovare.
error_throttled = Troppe richieste. Riprova tra { $time }.
error_mail_throttled = Poco fa è già stata richiesta un’email per questo indirizzo. Controlla la posta in arrivo o riprova tra { $time }.
error_internal = Impossibile completare l’autenticazione. Riprova più tardi.
error_unavailable = Il sistema ha un problema temporaneo. Riprova tra poco.

error_challenge_invalid = Questo tentativo di accesso è scaduto. Accedi di nuovo.
error_recent_login_required = Per sicurezza, accedi di nuovo prima di fare questa modifica.
error_factor_code = Il codice è errato o è già stato usato.
error_codes_locked = Troppi codici errati. Riprova tra { $time }.
error_setup_expired = Questa configurazione è scaduta. Ricomincia da capo.
error_last_factor = Il tuo account deve avere un secondo fattore. Aggiungine un altro prima di rimuovere questo.
error_no_factor = Aggiungi prima un secondo fattore.
error_passkey_failed = Impossibile verificare la passkey. Riprova.
error_passkey_unknown = Questa passkey non appartiene a nessun account di questo sito. Potrebbe essere stata rimossa.
error_too_many_passkeys = Un account può avere al massimo 20 passkey. Rimuovine prima una.
error_last_way_in = Questo è il tuo unico metodo di accesso. Aggiungine un altro prima di rimuoverlo.
error_provider_failed = Impossibile completare l’accesso. Ricomincia da capo.
error_provider_stale = Questo accesso con { $provider } è scaduto o è iniziato in un altro browser. Ricomincia da capo.
error_provider_denied = { $provider } non ha approvato l’accesso. Riprova o accedi con un altro metodo.
error_provider_down = L’accesso con { $provider } al momento non funziona. Riprova più tardi o accedi con un altro metodo.
error_provider_closed = Nessun account di questo sito è collegato a questo account { $provider } e le registrazioni sono chiuse. Se hai un account, accedi con un altro metodo e collega { $provider } nel tuo profilo.
error_provider_unverified = { $provider } non ha confermato il tuo indirizzo email. Registrati o accedi con un altro metodo, poi collega { $provider } nel tuo profilo.
error_provider_lookalike = Il tuo indirizzo su { $provider } contiene un carattere che potrebbe essere scambiato per un altro. Registrati o accedi con un altro metodo, poi collega { $provider } nel tuo profilo.
error_provider_taken = Esiste già un account con questo indirizzo email. Accedi a quell’account con un altro metodo, poi collega { $provider } nel tuo profilo.
error_provider_linked = Questo account { $provider } è già collegato, oppure il tuo account è collegato a un altro.
error_app_unknown = L’app da cui provieni non è registrata su { $site }.
error_app_address = L’app da cui provieni ha indicato un indirizzo di ritorno che non ha registrato.
error_app_answer_stale = Questo tentativo di accesso a un’app è terminato. Torna all’app e ricomincia da capo.
error_user_code = Il codice è errato, è scaduto o è già stato usato. Controlla il codice sul tuo dispositivo.
device_title = Connetti un dispositivo
device_code_label = Inserisci il codice mostrato dal dispositivo
device_continue = Continua
device_confirm_title = Autorizzare questo dispositivo?
device_warning = Continua solo se hai avviato tu la richiesta e il dispositivo che hai davanti mostra questo codice. Se te l’ha inviato qualcuno, rifiuta.
device_address = Il dispositivo ha inviato la richiesta da { $ip }.
device_allowed_title = Dispositivo connesso
device_allowed = Puoi tornare al tuo dispositivo.
device_denied_title = Dispositivo non connesso
device_denied = Il dispositivo non ha ottenuto alcun accesso. Puoi chiudere questa pagina.
error_app_role = Il tuo account non ha accesso a { $app }. Rivolgiti a un amministratore.
error_no_such_client = Non esiste un’app con l’ID { $id }.
error_app_second_factor = { $app } richiede un secondo fattore. Aggiungine prima uno.
error_proxy_app = Il proxy indica un’app che { $site } non conosce, quindi nessuno può accedere.
error_proxy_host = Questo non è l’indirizzo dell’app registrato su { $site }, quindi nessuno può accedere da qui.
error_proxy_no_path = La richiesta è stata rifiutata perché il proxy non ne ha indicato il percorso.
error_app_token = Il token per app è errato, scaduto o revocato, oppure appartiene a un’altra app.
error_too_many_tokens = Un account può avere al massimo { $max } token per app. Revocane prima uno.
error_token_days = Inserisci un numero di giorni da 1 a { $max }.
token_app_required = Scegli un’app.
no_access_part = Hai effettuato l’accesso come { $email }, ma questo account non può usare questa parte dell’app.
no_access_switch = Usa un altro account
no_cookie_title = Cookie mancante
no_cookie_text = { $app } non può farti accedere perché il browser non ha restituito il suo cookie. Consenti i cookie per { $host } e riprova.
no_cookie_hint = Se i cookie sono consentiti, avvisa un amministratore: il proxy potrebbe scartarli.
no_cookie_retry = Riprova
notice_token_revoked = Il token per app è stato revocato.

setup_title = Configura { $site }
setup_text = Crea il primo account amministratore. Dopodiché questo link smetterà di funzionare.
setup_no_passwords = Le password sono disattivate, quindi accederai con un link inviato a questo indirizzo.
setup_submit = Crea account admin
setup_factor_text = Un amministratore può accedere a tutti gli account. Proteggi il tuo con una passkey o un’app di autenticazione.
setup_factor_skip = Salta per ora
error_setup_link = Questo link di configurazione è errato o risale a più di un’ora fa. Riavvia il server per ottenerne uno nuovo.

secure_title = Proteggi il tuo account
secure_text = Se non hai effettuato tu quell’accesso, qualcun altro può entrare nell’account { $email }.
secure_hint = Tutte le sessioni dell’account verranno chiuse e la password smetterà di funzionare. Poi ti invieremo via email un link per recuperare l’account.
secure_submit = Proteggi il mio account
secure_done = Tutte le sessioni del tuo account sono state chiuse. Abbiamo inviato un link a { $email }: aprilo per recuperare l’account.

scope_openid = Sapere qual è il tuo account
scope_profile = Vedere il tuo nome e il tuo nome utente
scope_email = Vedere il tuo indirizzo email
scope_groups = Vedere i tuoi ruoli
scope_own = Agire a tuo nome con l’autorizzazione { $scope }
scope_resource = Usare { $resource } a tuo nome
scope_claims = Vedere questi dati del tuo account: { $claims }
scope_offline_access = Mantenere questo accesso anche dopo che esci
scope_lifetime = Rinnovare questo accesso per un massimo di { $time }, a meno che tu non disconnetta l’app nel tuo profilo
authenticator_name = App di autenticazione
notice_factor_added = Il secondo fattore è stato aggiunto.
notice_factor_removed = Il secondo fattore è stato rimosso.
notice_device_forgotten = Su quel dispositivo verrà chiesto di nuovo un secondo fattore.
notice_linked = L’account è stato collegato.
notice_unlinked = L’account è stato scollegato.
notice_app_disconnected = L’app è stata disconnessa.

magic_link_accepted = Link magico inviato
notice_welcome = Che bello rivederti!
notice_no_password = Ti diamo il benvenuto! Il tuo account non ha ancora una password. Puoi impostarla nel tuo profilo.
notice_logged_out = La tua sessione è stata chiusa.
notice_resent = Abbiamo inviato di nuovo l’email.
notice_verified = Il tuo indirizzo email è verificato. Ora puoi accedere.
notice_invitation = Hai ricevuto un invito. Crea il tuo account qui sotto.
notice_recovery_sent = Se esiste un account con quell’indirizzo, abbiamo inviato un’email di recupero.
notice_password_reset = La password è stata reimpostata. Accedi con quella nuova.
notice_password_changed = La password è stata cambiata.
notice_name_changed = Il nome è stato salvato.
notice_email_pending = Abbiamo inviato un link di conferma al nuovo indirizzo.
notice_email_cancelled = Il cambio di indirizzo è stato annullato.
notice_email_changed = Il tuo indirizzo email è stato cambiato.
notice_session_revoked = La sessione è stata chiusa.
notice_account_deleted = Il tuo account è stato eliminato.
mailbox_title = Casella email demo
mailbox_text = Tutte le email inviate da questa demo, a partire dalla più recente. Ricarica la pagina per vedere quelle nuove.
mailbox_empty = Ancora nessuna email.
device_name = { $browser } su { $system }
device_unknown = Dispositivo sconosciuto
language_name = Italiano
language_label = Lingua
error_language = Scegli una di queste lingue: { $languages }

mail_link_fallback = Se il pulsante non funziona, copia questo indirizzo nel browser:
mail_not_you = Se non eri tu, reimposta subito la password e contatta l’assistenza.
mail_reset_button = Reimposta la password

mail_magic_link_subject = Il tuo link di accesso - { $site }
mail_magic_link_body = Usa il pulsante qui sotto per accedere al tuo account. Il link scade tra { $time }.
mail_magic_link_button = Accedi all’account
mail_magic_link_code = Oppure inserisci questo codice nella pagina in cui hai richiesto il link. Non comunicarlo mai a nessuno.
mail_magic_link_footer = Se non hai richiesto tu questo accesso, ignora questa email.

mail_verify_subject = Verifica il tuo indirizzo email - { $site }
mail_verify_body = Conferma questo indirizzo per completare la registrazione. Il link scade tra { $time }.
mail_verify_button = Verifica l’indirizzo
mail_verify_footer = Se non hai richiesto tu la registrazione, ignora questa email.

mail_taken_subject = Hai già un account - { $site }
mail_taken_body = Qualcuno ha provato a registrarsi con questo indirizzo, che appartiene già a un account. Se eri tu, ti basta accedere.
mail_taken_button = Accedi
mail_taken_footer = Se non eri tu, ignora questa email. Il tuo account non è stato modificato.

mail_recovery_subject = Reimposta la password - { $site }
mail_recovery_body = Inserisci questo codice per scegliere una nuova password, oppure usa il pulsante qui sotto. Entrambi scadono tra { $time }.
mail_temporary_body = Accedi una sola volta con questa password temporanea, oppure usa il pulsante qui sotto per sceglierne una nuova. Entrambi scadono tra { $time }.
mail_recovery_footer = Se non hai fatto tu questa richiesta, ignora questa email. La tua password non è cambiata.

mail_lock_subject = Avviso di sicurezza: account bloccato - { $site }
mail_lock_body = Il tuo account è stato bloccato dopo troppi tentativi di accesso non riusciti. L’ultimo proveniva da { $ip }.
mail_lock_footer = Se non eri tu, forse qualcuno sta cercando di indovinare la tua password.
mail_lock_admin_footer = Solo un amministratore può sbloccarlo. Se non eri tu, forse qualcuno sta cercando di indovinare la tua password.

mail_new_device_subject = Accesso da un nuovo dispositivo - { $site }
mail_new_device_body = Qualcuno ha effettuato l’accesso al tuo account da un browser mai usato prima con questo account.
mail_new_device_when = Data: { $time }
mail_new_device_browser = Browser: { $device }
mail_new_device_address = Indirizzo IP: { $ip }
mail_new_device_button = Non ero io
mail_new_device_footer = Se eri tu, non devi fare nulla. Il link scade tra { $time }.

mail_password_changed_subject = La tua password è stata cambiata - { $site }
mail_password_changed_body = La password del tuo account è appena stata cambiata dall’indirizzo IP { $ip }.
mail_ways_in_remain = Restano attivi questi metodi di accesso: { $names }. Rimuovi dal profilo quelli che non sono tuoi, oppure contatta l’assistenza.

mail_email_confirm_subject = Conferma il nuovo indirizzo email - { $site }
mail_email_confirm_body = Conferma che d’ora in poi vuoi usare questo indirizzo per il tuo account. Il link scade tra { $time }.
mail_email_confirm_button = Usa questo indirizzo
mail_email_confirm_footer = Se non hai fatto tu questa richiesta, ignora questa email.
mail_email_pending_subject = Richiesta di cambio dell’indirizzo email - { $site }
mail_email_pending_body = Qualcuno ha chiesto di sostituire l’indirizzo del tuo account con { $email }. Per annullare la richiesta, cambia la password o esci da tutti i dispositivi.
mail_email_changed_subject = Il tuo indirizzo email è stato cambiato - { $site }
mail_email_changed_body = Il tuo account ora usa { $email } al posto di questo indirizzo.
mail_contact_support = Se non eri tu, contatta subito l’assistenza.

mail_way_in_subject = I tuoi metodi di accesso sono cambiati - { $site }
mail_factor_added_body = Dall’indirizzo IP { $ip } è stato aggiunto un secondo fattore al tuo account: { $name }
mail_factor_removed_body = Dall’indirizzo IP { $ip } è stato rimosso un secondo fattore del tuo account: { $name }
mail_app_token_body = Dall’indirizzo IP { $ip } è stato creato un token per app nel tuo account: { $name }
mail_api_key_body = Dall’indirizzo IP { $ip } è stata creata con il tuo account una chiave per l’API di amministrazione: { $name }
mail_factors_cleared_body = Un amministratore ha rimosso dal tuo account tutti i secondi fattori e i codici di recupero.
mail_codes_renewed_body = I tuoi codici di recupero sono stati rinnovati dall’indirizzo IP { $ip }. Quelli precedenti non funzionano più.
mail_linked_body = Dall’indirizzo IP { $ip } è stato collegato al tuo account un account { $name }, che ora può accedere a tuo nome.
mail_unlinked_body = Il tuo account { $name } è stato scollegato con una richiesta dall’indirizzo IP { $ip }.
mail_admin_unlinked_body = Un amministratore ha scollegato il tuo account da { $name } e ha chiuso tutte le tue sessioni.
mail_codes_locked_body = Dall’indirizzo IP { $ip } qualcuno ha superato il primo passaggio dell’accesso al tuo account, poi ha inserito troppi codici errati.
mail_code_used_subject = È stato usato un codice di recupero - { $site }
mail_code_used_body =
    { $count ->
        [one] Uno dei tuoi codici di recupero è stato usato per accedere da { $ip }. Te ne resta { $count }.
       *[other] Uno dei tuoi codici di recupero è stato usato per accedere da { $ip }. Te ne restano { $count }.
    }

mail_invite_subject = Hai ricevuto un invito - { $site }
mail_invite_body = Un amministratore ha creato un account per te su { $site }. Il link scade tra { $time }.
mail_invite_button = Configura l’account
mail_invite_footer = Se non aspettavi questa email, ignorala.

mail_approval_subject = Un nuovo account attende l’approvazione - { $site }
mail_approval_body = Una persona si è registrata con l’indirizzo { $email } e lo ha verificato. Potrà accedere solo dopo l’approvazione di un amministratore.
mail_approval_button = Vedi chi è in attesa
mail_approval_footer = Quando le registrazioni sono molte, non ricevi un’email per ciascuna. Le trovi tutte nell’elenco.
mail_approved_subject = Il tuo account è stato approvato - { $site }
mail_approved_body = Un amministratore ha approvato il tuo account. Ora puoi accedere.
mail_approved_button = Accedi
mail_approved_footer = Ricevi questa email in seguito alla tua registrazione su { $site }.
mail_declined_subject = La tua registrazione è stata rifiutata - { $site }
mail_declined_body = Un amministratore ha rifiutato la tua registrazione e l’account è stato eliminato.
mail_declined_footer = Se pensi che si tratti di un errore, contatta l’assistenza.

mail_secured_subject = Il tuo account è stato protetto - { $site }
mail_secured_body = Un amministratore ha chiuso tutte le sessioni del tuo account e ne ha rimosso la password, i secondi fattori, gli account collegati e le app connesse. Usa il pulsante qui sotto per recuperare l’account. Il link scade tra { $time }.
mail_self_secured_body = Come hai chiesto, tutte le sessioni del tuo account sono state chiuse e la password non funziona più. Usa il pulsante qui sotto per recuperare l’account. Il link scade tra { $time }.
mail_secured_button = Recupera l’account
mail_secured_footer = Se il link è scaduto, richiedine uno nuovo nella pagina di accesso.

mail_enrol_subject = Configura di nuovo il secondo fattore - { $site }
mail_enrol_body = Il tuo account è passato a un nuovo servizio di accesso, ma non è stato possibile trasferire il secondo fattore. Usa il pulsante qui sotto per accedere e configurarne uno nuovo. Il link scade tra { $time }.
mail_enrol_button = Configura il secondo fattore
mail_enrol_footer = Se non hai appena provato ad accedere, qualcun altro conosce la tua password. Reimpostala nella pagina di accesso.

mail_deleted_subject = Il tuo account è stato eliminato - { $site }
mail_deleted_body = Il tuo account è stato eliminato, come hai chiesto.

mail_test_subject = Email di prova - { $site }
mail_test_body = Se leggi questo messaggio, { $site } può inviare email.
mail_test_footer = Questa prova è stata richiesta da un operatore. Non devi fare nulla.
