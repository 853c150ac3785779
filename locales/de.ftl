### German. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Zum Inhalt springen
nav_label = Hauptmenü
nav_login = Anmelden
nav_dashboard = Übersicht
nav_profile = Profil
nav_admin = Admin
nav_logout = Abmelden
working = Bitte warten …
dismiss = Schließen
dialog_close = OK
back_to_login = Zurück zur Anmeldung
error_network = Der Server ist nicht erreichbar. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.

time_seconds =
    { $count ->
        [one] { $count } Sekunde
       *[other] { $count } Sekunden
    }
time_minutes =
    { $count ->
        [one] { $count } Minute
       *[other] { $count } Minuten
    }
time_hours =
    { $count ->
        [one] { $count } Stunde
       *[other] { $count } Stunden
    }
time_days =
    { $count ->
        [one] { $count } Tag
       *[other] { $count } Tage
    }
date_time = { $day }. { $month } { $year }, { $time } UTC
date_months = Jan., Feb., März, Apr., Mai, Juni, Juli, Aug., Sept., Okt., Nov., Dez.
list_separator = { ", " }

email_label = E-Mail-Adresse *
email_placeholder = ihr.name@example.com
email_required = Geben Sie Ihre E-Mail-Adresse ein.
email_invalid = Geben Sie eine E-Mail-Adresse im Format name@example.com ein.
email_length = Eine E-Mail-Adresse hat 6 bis 255 Zeichen.
account_label = E-Mail-Adresse oder Benutzername *
account_placeholder = ihr.name@example.com
account_required = Geben Sie Ihre E-Mail-Adresse oder Ihren Benutzernamen ein.
username_label = Benutzername (optional)
username_invalid = Ein Benutzername darf weder @ noch unsichtbare Zeichen enthalten.
name_label = Name (optional)
name_invalid = Ein Name darf keine Zeilenumbrüche oder Steuerzeichen enthalten.
too_long = Verwenden Sie höchstens { $max } Zeichen.

password_label = Passwort *
password_placeholder = Passwort eingeben
password_required = Geben Sie Ihr Passwort ein.
password_show = Passwort anzeigen
password_hide = Passwort ausblenden
password_shown = Ihr Passwort ist sichtbar.
password_hidden = Ihr Passwort ist ausgeblendet.
new_password_label = Neues Passwort *
new_password_required = Wählen Sie ein Passwort.
current_password_label = Aktuelles Passwort *
confirm_password_label = Passwort bestätigen *
confirm_password_required = Geben Sie das Passwort erneut ein.
password_mismatch = Die Passwörter stimmen nicht überein.
password_needs = Ihr Passwort muss noch Folgendes erfüllen: { $rules }.
rules_help = Passwortregeln
rule_length = { $min } bis { $max } Zeichen
rule_upper = ein Großbuchstabe
rule_lower = ein Kleinbuchstabe
rule_digit = eine Ziffer
rule_special = ein Sonderzeichen
rule_uncommon = kein häufig verwendetes Passwort
rule_context = ohne Ihren Namen oder den der Website
rule_history =
    { $count ->
        [one] nicht Ihr letztes Passwort
       *[other] keines Ihrer letzten { $count } Passwörter
    }
rule_met = (erfüllt)
rule_unmet = (noch nicht erfüllt)

home_title = Willkommen bei { $site }
home_text = Melden Sie sich an, um zu Ihrem Konto zu gelangen.
home_continue = Zu Ihrem Konto

login_title = Bei Ihrem Konto anmelden
login_subtitle = Willkommen bei { $site }
login_form_label = Anmeldeformular
login_tabs_label = Anmeldemethode
login_tab_magic_link = Anmeldelink
login_tab_password = Passwort
login_submit = Anmelden
login_busy = Anmeldung läuft …
login_missing = Füllen Sie alle Pflichtfelder aus.
login_failed_title = Anmeldung fehlgeschlagen
login_remember = Angemeldet bleiben
login_remember_hint = Nicht auf gemeinsam genutzten Geräten auswählen
login_forgot = Passwort vergessen?
login_reset_offer = Passwort zurücksetzen
login_divider = oder
login_signup = Noch kein Konto? Registrieren
login_support = Probleme? Support kontaktieren
login_resend_verification = Bestätigungslink erneut senden

magic_link_intro = Wir senden Ihnen einen sicheren Anmeldelink per E-Mail. Ganz ohne Passwort!
magic_link_submit = Anmeldelink senden
magic_link_busy = Wird gesendet …
magic_link_sent = Wir haben einen Anmeldelink an { $email } gesendet. Klicken Sie darauf, um sich anzumelden.
magic_link_open_title = Anmeldung abschließen
magic_link_open_text = Sie melden sich als { $email } an.
magic_link_no_password = Dieser Link bestätigt nicht das Passwort aus Ihrer Registrierung. Sie haben daher zunächst kein Passwort, können aber in Ihrem Profil eines festlegen.
magic_link_open_submit = Jetzt anmelden
magic_code_label = Oder Code eingeben
magic_code_hint = Die 8 Ziffern aus der neuesten E-Mail.
magic_code_submit = Mit Code anmelden
magic_code_resume = Code aus der E-Mail eingeben
link_request_new = Neuen Link anfordern

sent_title = Sehen Sie in Ihr Postfach!
sent_expires = Der Link ist noch { $time } gültig
sent_expired = Der Link ist abgelaufen.
sent_not_received = Nichts erhalten?
sent_resend = Link erneut senden
sent_resend_wait = (noch { $time } warten)
sent_change_email = Andere Adresse verwenden

signup_title = Konto erstellen
signup_subtitle = Es dauert nur eine Minute
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Registrieren
signup_busy = Registrierung läuft …
signup_login = Sie haben schon ein Konto? Anmelden
signup_sent = Wir haben eine E-Mail an { $email } gesendet. Öffnen Sie den Link darin, um die Registrierung abzuschließen.
verify_title = E-Mail-Adresse bestätigen
verify_text = Bestätigen Sie, dass { $email } Ihre Adresse ist.
verify_password_hint = Das Passwort, das Sie bei der Registrierung gewählt haben.
verify_submit = Adresse bestätigen
verify_resend_text = Geben Sie die Adresse ein, mit der Sie sich registriert haben. Wir senden Ihnen einen neuen Link.
verify_resend_submit = Link erneut senden

forgot_title = Passwort vergessen?
forgot_intro = Geben Sie Ihre E-Mail-Adresse ein. Wir schreiben Ihnen, wie Sie wieder in Ihr Konto kommen.
forgot_account_label = Konto *
forgot_submit = E-Mail senden
forgot_busy = Wird gesendet …
forgot_have_code = Ich habe schon einen Code
reset_title = Neues Passwort wählen
reset_first_title = Passwort wählen
reset_first_submit = Passwort festlegen
reset_first_busy = Wird gespeichert …
reset_text = Für { $email }
reset_code_label = Wiederherstellungscode *
reset_code_hint = Die 8 Ziffern aus der E-Mail.
reset_code_required = Geben Sie den Code aus der E-Mail ein.
reset_submit = Passwort zurücksetzen
reset_busy = Wird zurückgesetzt …
reset_request_new = Neuen Code anfordern
captcha_label = Ziffern im Bild *
captcha_required = Geben Sie die Ziffern aus dem Bild oder der Aufnahme ein.
captcha_image_alt = CAPTCHA: sechs Ziffern zum Abtippen. In der Aufnahme unten werden sie vorgelesen.
captcha_audio = Ziffern anhören (auf Englisch)
captcha_refresh = Andere Ziffern anzeigen
captcha_working = Wir prüfen, ob Sie ein Mensch sind …
captcha_done = Sicherheitsprüfung abgeschlossen

dashboard_title = Übersicht
dashboard_greeting = Hallo, { $name }
dashboard_text = Sie sind bei { $site } angemeldet.
dashboard_email = E-Mail
dashboard_username = Benutzername
dashboard_roles = Rollen
dashboard_apps = Ihre Apps
dashboard_manage = Konto verwalten

profile_title = Ihr Profil
profile_forced_title = Passwort ändern
forced_first_login = Ihr Passwort wurde von jemand anderem festgelegt. Wählen Sie ein eigenes, um fortzufahren.
forced_expired = Ihr Passwort ist abgelaufen. Wählen Sie ein neues, um fortzufahren.
forced_admin = Ein Admin bittet Sie, Ihr Passwort zu ändern. Wählen Sie ein neues, um fortzufahren.
forced_temporary = Sie haben sich mit einem vorläufigen Passwort angemeldet. Wählen Sie ein eigenes, um fortzufahren.
profile_confirm_label = Ihr Passwort *
profile_log_in_again = Melden Sie sich zu Ihrer Sicherheit ab und wieder an, bevor Sie dies ändern.
profile_name_title = Name
profile_username_text = Ihr Benutzername ist { $username }.
profile_name_label = Anzeigename
profile_name_submit = Namen speichern
profile_password_title = Passwort
profile_password_text = Wenn Sie Ihr Passwort ändern, werden Sie auf Ihren anderen Geräten abgemeldet.
profile_password_none = Ihr Konto hat noch kein Passwort.
profile_password_submit = Passwort ändern
profile_password_set = Passwort festlegen
profile_email_title = E-Mail
profile_email_text = Ihre Adresse ist { $email }. Eine neue gilt, sobald Sie sie bestätigt haben.
profile_email_label = Neue E-Mail-Adresse *
profile_email_submit = Adresse ändern
profile_email_pending = Bestätigung ausstehend
profile_email_cancel = Änderung abbrechen
confirm_email_title = Neue E-Mail-Adresse bestätigen
confirm_email_text = Ihr Konto verwendet künftig { $email }.
confirm_email_proof = Weisen Sie zuerst nach, dass Ihnen das Konto gehört, von dem die Anfrage kam. Wenn sie nicht von Ihnen stammt, schließen Sie diese Seite.
confirm_email_log_in = Zum Bestätigen anmelden
confirm_email_submit = Diese Adresse verwenden
sessions_title = Aktive Sitzungen
sessions_current = Dieses Gerät
sessions_detail = Zuletzt verwendet am { $time } von { $ip }
sessions_revoke = Beenden
sessions_revoke_all = Überall abmelden
sessions_log_in = Erneut anmelden, um andere Sitzungen zu beenden
history_title = Anmeldeverlauf
history_success = Angemeldet
history_failure = Fehlgeschlagen
history_detail = { $time } von { $ip }
delete_title = Konto löschen
delete_text = Ihr Konto wird endgültig gelöscht. Das lässt sich nicht rückgängig machen.
delete_confirm = Mir ist bewusst, dass mein Konto gelöscht wird
delete_confirm_required = Setzen Sie zur Bestätigung das Häkchen.
delete_submit = Mein Konto löschen

factor_title = Identität bestätigen
factor_code_text = Geben Sie den Code aus Ihrer Authenticator-App ein.
factor_code_label = 6-stelliger Code *
factor_code_required = Geben Sie den Code ein.
factor_recovery_text = Geben Sie einen Ihrer gespeicherten Backup-Codes ein. Jeder gilt nur einmal.
factor_recovery_label = Backup-Code *
factor_passkey_text = Verwenden Sie Fingerabdruck, Gesichtserkennung, Displaysperre oder Sicherheitsschlüssel.
factor_remember = Dieses Gerät für { $time } merken
factor_submit = Bestätigen
factor_passkey_submit = Passkey verwenden
factor_use_app = Authenticator-App verwenden
factor_use_passkey = Passkey verwenden
factor_use_recovery = Backup-Code verwenden
enrol_title = Zweiten Faktor hinzufügen
enrol_text = { $site } benötigt einen zweiten Nachweis Ihrer Identität. Wählen Sie einen aus, um die Anmeldung abzuschließen.
step_up_text = Die aufgerufene Seite benötigt einen zweiten Nachweis Ihrer Identität. Fügen Sie einen hinzu, dann geht es dorthin zurück.
step_up_log_in = Erneut anmelden
enrol_other = Andere Methode wählen
authenticator_title = Authenticator-App einrichten
authenticator_add = Authenticator-App einrichten
authenticator_replace = Authenticator-App wechseln
authenticator_scan = Scannen Sie den QR-Code mit Ihrer Authenticator-App und geben Sie dann den angezeigten Code ein.
authenticator_qr_alt = QR-Code des Einrichtungsschlüssels unten
authenticator_key = Oder geben Sie diesen Einrichtungsschlüssel ein:
authenticator_open = In einer App auf diesem Gerät öffnen
passkey_login = Mit Passkey anmelden
passkey_add = Passkey hinzufügen
passkey_name_label = Name des neuen Passkeys (optional)
passkey_rename = Umbenennen
passkey_rename_title = Passkey umbenennen
notice_passkey_renamed = Der Passkey wurde umbenannt.
passkey_cancelled = Der Passkey wurde nicht verwendet. Versuchen Sie es erneut oder wählen Sie eine andere Methode.
passkey_exists = Auf diesem Gerät gibt es bereits einen Passkey für Ihr Konto.
passkey_unsupported = Passkeys erfordern einen aktuellen Browser mit JavaScript.
passkey_offer_title = Künftig schneller anmelden
passkey_offer_text = Mit einem Passkey melden Sie sich per Fingerabdruck, Gesichtserkennung oder Displaysperre an. Er dient auch als zweiter Faktor: Ihr Passwort allein reicht dann nicht mehr für den Zugang zu Ihrem Konto.
passkey_offer_skip = Jetzt nicht
codes_title = Backup-Codes speichern
codes_text = Wenn Sie Ihren zweiten Faktor verlieren, können Sie sich mit jedem dieser Codes einmal anmelden. Bewahren Sie sie sicher auf: Sie werden nicht noch einmal angezeigt.
codes_download = Herunterladen
codes_saved = Ich habe sie gespeichert
codes_name = Backup-Codes
codes_left = { $count } übrig
codes_renew = Erneuern
factors_title = Zweite Faktoren
factors_text = Mit einem zweiten Faktor reicht Ihr Passwort oder Ihr Postfach allein nicht für den Zugang zu Ihrem Konto.
factors_added = Hinzugefügt am { $time }
factors_used = Zuletzt verwendet am { $time }
factors_remove = Entfernen
devices_title = Gemerkte Geräte
devices_detail = Von { $ip }, gültig bis { $time }
devices_forget = Entfernen
review_title = Anmeldemethoden prüfen
review_text = Diese Methoden bleiben auch mit einem neuen Passwort bestehen. Entfernen Sie alle, die Sie nicht selbst hinzugefügt haben.
review_none = Nur Ihr Passwort und Ihr Postfach geben Zugang zu Ihrem Konto.
review_done = Weiter
log_in_to_change = Für Änderungen erneut anmelden
back_to_profile = Zurück zum Profil

provider_login = Weiter mit { $provider }
linked_title = Verknüpfte Konten
linked_not = Nicht verknüpft
linked_link = Verknüpfen
linked_unlink = Trennen
apps_title = Verbundene Apps
apps_detail = Zugelassen am { $time }
apps_disconnect = Trennen
tokens_title = App-Tokens
tokens_text = Mit einem Token kann ein Skript oder eine Smartphone-App eine bestimmte App in Ihrem Namen nutzen.
tokens_unused = Noch nicht verwendet
tokens_expires = Gültig bis { $time }
tokens_revoke = Widerrufen
token_app_label = App
token_name_label = Verwendungszweck *
token_name_required = Geben Sie einen Namen für das Token ein.
token_days_label = Gültigkeit in Tagen (optional)
token_create = Token erstellen
token_title = Ihr App-Token
token_text = Kopieren Sie es jetzt: Es wird nicht noch einmal angezeigt. Verwenden Sie es im Programm als Passwort oder als Header Latchkey-Token.
consent_title = Diese App zulassen?
consent_text = { $app } möchte Sie als { $email } anmelden. Die App kann dann:
consent_allow = Zulassen
consent_deny = Ablehnen
logout_title = Abmelden?
logout_text = Damit wird { $email } von { $site } abgemeldet.
logout_submit = Abmelden
logout_stay = Angemeldet bleiben
no_access_title = Kein Zugriff
no_access_text = Sie sind als { $email } angemeldet. Dieses Konto darf diese App nicht nutzen.
onward_title = Zurück zur App
onward_link = Weiter

support_title = Probleme bei der Anmeldung?
support_mail_title = Die E-Mail ist nicht angekommen
support_mail_text = Sehen Sie im Spam-Ordner nach und prüfen Sie die Adresse auf Tippfehler. Fordern Sie dann eine neue E-Mail an.
support_password_title = Sie haben Ihr Passwort vergessen
support_password_text = Über eine E-Mail von uns können Sie ein neues wählen.
support_locked_title = Ihr Konto ist gesperrt
support_locked_text = Nach zu vielen falschen Passwörtern wird ein Konto gesperrt. Der Hinweis bei der Anmeldung erklärt, wie Sie wieder Zugang erhalten.
support_contact = Support kontaktieren
support_no_contact = Sie kommen nicht weiter? Fragen Sie die Person, die { $site } betreibt.

not_found_title = Seite nicht gefunden
not_found_text = Unter dieser Adresse gibt es keine Seite. Prüfen Sie sie auf Tippfehler.
problem_title = Das hat nicht geklappt
go_home = Zur Startseite

error_missing_fields = Füllen Sie alle Pflichtfelder aus.
error_invalid_input = Korrigieren Sie die markierten Felder und versuchen Sie es erneut.
error_malformed = Die Anfrage konnte nicht gelesen werden: { $cause }
error_weak_password = Dieses Passwort ist zu verbreitet. Wählen Sie eines, das schwerer zu erraten ist.
error_password_context = Dieses Passwort enthält Ihren Namen, den Namen der Website oder ein anderes Wort, das hier leicht zu erraten ist. Wählen Sie ein anderes.
error_password_breached = Dieses Passwort ist in einem Datenleck aufgetaucht. Wählen Sie ein anderes.
error_password_reused =
    { $count ->
        [one] Das neue Passwort darf nicht Ihrem letzten Passwort entsprechen.
       *[other] Das neue Passwort darf keinem Ihrer letzten { $count } Passwörter entsprechen.
    }
error_password_unchanged = Wählen Sie ein anderes Passwort als Ihr aktuelles.
error_password_required = Geben Sie Ihr Passwort ein, um Ihre Identität zu bestätigen.
error_signup_password = Geben Sie das Passwort ein, das Sie bei der Registrierung gewählt haben.
error_email_change_proof = Geben Sie das Passwort des Kontos ein, das diese Änderung angefordert hat, oder melden Sie sich zuerst damit an.
error_login_link_invalid = Dieser Anmeldelink ist ungültig. Fordern Sie einen neuen an.
error_login_link_expired = Dieser Anmeldelink ist abgelaufen. Fordern Sie einen neuen an.
error_login_code_invalid = Der Code ist falsch oder nicht mehr gültig. Prüfen Sie ihn oder verwenden Sie den Link in der E-Mail.
error_login_code_expired = Der Code ist abgelaufen. Fordern Sie einen neuen Link an.
error_link_invalid = Dieser Link ist ungültig. Fordern Sie einen neuen an.
error_link_expired = Dieser Link ist abgelaufen. Fordern Sie einen neuen an.
error_link_used = Dieser Link wurde bereits verwendet. Fordern Sie einen neuen an.
error_code_invalid = Der Wiederherstellungscode ist falsch. Prüfen Sie ihn oder fordern Sie einen neuen an.
error_code_expired = Der Wiederherstellungscode ist abgelaufen. Fordern Sie einen neuen an.
error_captcha_failed = Die Sicherheitsprüfung ist fehlgeschlagen oder abgelaufen. Bitte versuchen Sie es erneut.
error_invalid_credentials = E-Mail-Adresse oder Passwort ist falsch. Bitte versuchen Sie es erneut.
error_initial_password_expired = Dieses Einmalpasswort ist abgelaufen. Setzen Sie Ihr Passwort zurück oder bitten Sie einen Admin um ein neues.
error_wrong_password = Das Passwort ist falsch. Bitte versuchen Sie es erneut.
error_unknown_account = Zu dieser E-Mail-Adresse gibt es kein Konto. Bitte registrieren Sie sich.
attempts_remaining =
    { $count ->
        [one] Sie haben noch { $count } Versuch.
       *[other] Sie haben noch { $count } Versuche.
    }
error_unauthenticated = Bitte melden Sie sich an, um fortzufahren.
error_second_factor_required = Bestätigen Sie diese Anmeldung mit Ihrem zweiten Faktor.
error_enrol_by_mail = Ihr zweiter Faktor muss neu eingerichtet werden. Wir haben Ihnen dazu einen Link per E-Mail gesendet.
error_account_disabled = Dieses Konto ist deaktiviert. Bitte wenden Sie sich an den Support.
error_email_unverified = Bitte bestätigen Sie Ihre E-Mail-Adresse, bevor Sie sich anmelden.
error_password_change_required = Ändern Sie Ihr Passwort, um fortzufahren.
error_cross_site = Diese Anfrage kam von einer anderen Website und wurde daher abgelehnt.
error_method_disabled = Diese Anmeldemethode ist deaktiviert.
error_registration_closed = Die Registrierung ist geschlossen.
error_approval_pending = Ihr Konto muss noch von einem Admin freigegeben werden. Sobald darüber entschieden ist, erhalten Sie eine E-Mail.
approval_title = Freigabe ausstehend
invitation_title = Sie sind eingeladen
invitation_text = Wählen Sie, wie Sie Ihr Konto bei { $site } erstellen möchten.
invitation_by_email = Mit E-Mail registrieren
error_domain_not_allowed = { $email } kann hier nicht verwendet werden. Verwenden Sie eine Adresse bei { $domains }.
error_domain_not_listed = { $email } kann hier nicht verwendet werden. Verwenden Sie Ihre Arbeits-, Schul- oder Hochschuladresse.
error_invitation_invalid = Diese Einladung ist abgelaufen, aufgebraucht oder wurde zurückgezogen. Wenn Sie sich bereits registriert haben, melden Sie sich an. Bitten Sie andernfalls um eine neue Einladung.
error_forbidden = Dazu fehlt Ihnen die Berechtigung.
error_proxy_parameter = Der Proxy ist mit dem unbekannten Parameter „{ $name }“ eingerichtet. Es gibt nur „role“.
error_proxy_target = Ein Proxy wollte diese Anfrage unter der falschen Adresse prüfen lassen. Sie wurde daher abgelehnt.
error_proxy_header = Der Header „{ $name }“ könnte mit einem verwechselt werden, den nur der Proxy setzen darf. Die Anfrage wurde daher abgelehnt.
error_last_admin = Dies ist der letzte Admin. Machen Sie zuerst eine andere Person zum Admin.
error_not_found = Nicht gefunden.
error_method_not_allowed = Diese Adresse unterstützt diese HTTP-Methode nicht.
error_username_taken = Dieser Benutzername ist bereits vergeben. Wählen Sie einen anderen.
error_username_unsafe = Ein Benutzername darf gängige Buchstaben, Ziffern, einzelne Leerzeichen und Satzzeichen enthalten. Symbole, unsichtbare Zeichen und gemischte Alphabete sind nicht erlaubt.
error_email_lookalike = Diese Adresse enthält ein unsichtbares Zeichen, eine Ligatur oder eine andere Sonderform eines Buchstabens. Geben Sie sie mit normalen Buchstaben ein.
error_email_taken = Es gibt bereits ein Konto mit dieser E-Mail-Adresse.
error_email_unchanged = Das ist bereits Ihre Adresse.
error_role_invalid = Eine Rolle besteht aus 1 bis 64 Buchstaben, Ziffern, Punkten, Doppelpunkten, Binde- oder Unterstrichen.
error_too_large = Die Anfrage ist größer als 16 KiB.
error_locked = Ihr Konto wurde nach zu vielen Fehlversuchen gesperrt. Warten Sie { $time } oder setzen Sie Ihr Passwort zurück.
error_locked_recovery = Ihr Konto wurde nach zu vielen Fehlversuchen gesperrt. Setzen Sie Ihr Passwort zurück, um es zu entsperren.
error_locked_admin = Ihr Konto wurde nach zu vielen Fehlversuchen gesperrt. Wenden Sie sich an den Support, um es entsperren zu lassen.
error_wait = Zu viele Anmeldeversuche. Bitte warten Sie { $time } und versuchen Sie es dann erneut.
error_throttled = Zu viele Anfragen. Warten Sie { $time } und versuchen Sie es dann erneut.
error_mail_throttled = Für diese Adresse wurde gerade erst eine E-Mail angefordert. Sehen Sie in Ihr Postfach oder warten Sie { $time } und versuchen Sie es dann erneut.
error_internal = Die Authentifizierung kann nicht abgeschlossen werden. Bitte versuchen Sie es später erneut.
error_unavailable = Es gibt eine vorübergehende Störung. Bitte versuchen Sie es gleich noch einmal.

error_challenge_invalid = Diese Anmeldung ist abgelaufen. Bitte melden Sie sich erneut an.
error_recent_login_required = Melden Sie sich zu Ihrer Sicherheit erneut an, bevor Sie dies ändern.
error_factor_code = Der Code ist falsch oder wurde bereits verwendet.
error_codes_locked = Zu viele falsche Codes. Warten Sie { $time } und versuchen Sie es dann erneut.
error_setup_expired = Diese Einrichtung ist abgelaufen. Beginnen Sie von vorn.
error_last_factor = Ihr Konto benötigt einen zweiten Faktor. Fügen Sie einen anderen hinzu, bevor Sie diesen entfernen.
error_no_factor = Fügen Sie zuerst einen zweiten Faktor hinzu.
error_passkey_failed = Der Passkey konnte nicht bestätigt werden. Bitte versuchen Sie es erneut.
error_passkey_unknown = Dieser Passkey gehört hier zu keinem Konto. Möglicherweise wurde er entfernt.
error_too_many_passkeys = Ein Konto kann höchstens 20 Passkeys haben. Entfernen Sie zuerst einen.
error_last_way_in = Dies ist Ihre einzige Anmeldemethode. Fügen Sie eine andere hinzu, bevor Sie diese entfernen.
error_provider_failed = Die Anmeldung konnte nicht abgeschlossen werden. Bitte beginnen Sie von vorn.
error_provider_stale = Diese Anmeldung mit { $provider } ist abgelaufen oder wurde in einem anderen Browser begonnen. Bitte beginnen Sie von vorn.
error_provider_denied = { $provider } hat die Anmeldung nicht zugelassen. Versuchen Sie es erneut oder melden Sie sich auf andere Weise an.
error_provider_down = Die Anmeldung mit { $provider } funktioniert gerade nicht. Versuchen Sie es später erneut oder melden Sie sich auf andere Weise an.
error_provider_closed = Mit diesem Konto bei { $provider } ist hier kein Konto verknüpft, und die Registrierung ist geschlossen. Wenn Sie ein Konto haben, melden Sie sich auf andere Weise an und verknüpfen Sie { $provider } in Ihrem Profil.
error_provider_unverified = { $provider } hat Ihre E-Mail-Adresse nicht bestätigt. Wählen Sie eine andere Methode zur Registrierung oder Anmeldung und verknüpfen Sie dann { $provider } in Ihrem Profil.
error_provider_lookalike = Ihre Adresse bei { $provider } enthält ein Zeichen, das mit einem anderen verwechselt werden kann. Wählen Sie eine andere Methode zur Registrierung oder Anmeldung und verknüpfen Sie dann { $provider } in Ihrem Profil.
error_provider_taken = Es gibt bereits ein Konto mit dieser E-Mail-Adresse. Melden Sie sich dort auf andere Weise an und verknüpfen Sie dann { $provider } in Ihrem Profil.
error_provider_linked = Dieses Konto bei { $provider } ist bereits verknüpft, oder Ihr Konto ist mit einem anderen verknüpft.
error_app_unknown = Die App, die Sie hierher geleitet hat, ist bei { $site } nicht registriert.
error_app_address = Die App, die Sie hierher geleitet hat, hat eine nicht registrierte Weiterleitungsadresse angegeben.
error_app_answer_stale = Diese Anmeldung bei einer App ist nicht mehr gültig. Kehren Sie zur App zurück und beginnen Sie von vorn.
error_user_code = Der Code ist falsch, abgelaufen oder wurde bereits verwendet. Prüfen Sie den Code auf Ihrem Gerät.
device_title = Gerät verbinden
device_code_label = Geben Sie den Code ein, den Ihr Gerät anzeigt
device_continue = Weiter
device_confirm_title = Dieses Gerät zulassen?
device_warning = Fahren Sie nur fort, wenn Sie den Vorgang selbst gestartet haben und das Gerät vor Ihnen diesen Code anzeigt. Hat Ihnen jemand den Code geschickt, lehnen Sie ab.
device_address = Die Anfrage des Geräts kam von { $ip }.
device_allowed_title = Gerät verbunden
device_allowed = Sie können zu Ihrem Gerät zurückkehren.
device_denied_title = Gerät nicht verbunden
device_denied = Das Gerät hat keinen Zugriff erhalten. Sie können diese Seite schließen.
error_app_role = Ihr Konto hat keinen Zugriff auf { $app }. Wenden Sie sich an einen Admin.
error_no_such_client = Es gibt keine App mit der ID { $id }.
error_app_second_factor = { $app } erfordert einen zweiten Faktor. Fügen Sie zuerst einen hinzu.
error_proxy_app = Der Proxy fragt nach einer App, die bei { $site } nicht bekannt ist. Daher erhält niemand Zugriff.
error_proxy_host = Dies ist nicht die Adresse, die bei { $site } für die App hinterlegt ist. Daher erhält hier niemand Zugriff.
error_proxy_no_path = Der Proxy hat den aufgerufenen Pfad nicht angegeben. Die Anfrage wurde daher abgelehnt.
error_app_token = Das App-Token ist falsch, abgelaufen oder widerrufen, oder es gehört zu einer anderen App.
error_too_many_tokens =
    { $max ->
        [one] Ein Konto kann höchstens { $max } App-Token haben. Widerrufen Sie zuerst das vorhandene.
       *[other] Ein Konto kann höchstens { $max } App-Tokens haben. Widerrufen Sie zuerst eines.
    }
error_token_days = Geben Sie die Anzahl der Tage ein (1 bis { $max }).
token_app_required = Wählen Sie eine App.
no_access_part = Sie sind als { $email } angemeldet. Dieses Konto darf diesen Teil der App nicht nutzen.
no_access_switch = Anderes Konto verwenden
no_cookie_title = Cookie fehlt
no_cookie_text = { $app } kann Sie nicht anmelden, weil Ihr Browser das Cookie der App nicht zurückgesendet hat. Erlauben Sie Cookies für { $host } und versuchen Sie es erneut.
no_cookie_hint = Wenn Cookies erlaubt sind, informieren Sie einen Admin: Möglicherweise verwirft der Proxy sie.
no_cookie_retry = Erneut versuchen
notice_token_revoked = Das App-Token wurde widerrufen.

setup_title = { $site } einrichten
setup_text = Erstellen Sie das erste Admin-Konto. Danach funktioniert dieser Link nicht mehr.
setup_no_passwords = Passwörter sind deaktiviert. Sie melden sich daher über einen Link an, der an diese Adresse gesendet wird.
setup_submit = Admin-Konto erstellen
setup_factor_text = Admins haben Zugang zu jedem Konto. Schützen Sie Ihres mit einem Passkey oder einer Authenticator-App.
setup_factor_skip = Vorerst überspringen
error_setup_link = Dieser Einrichtungslink ist falsch oder älter als eine Stunde. Starten Sie den Server neu, um einen neuen zu erhalten.

secure_title = Konto absichern
secure_text = Wenn diese Anmeldung nicht von Ihnen war, hat jemand anderes Zugang zum Konto { $email }.
secure_hint = Das Konto wird überall abgemeldet und sein Passwort wird ungültig. Danach senden wir Ihnen per E-Mail einen Link, mit dem Sie wieder Zugang erhalten.
secure_submit = Mein Konto absichern
secure_done = Ihr Konto wurde überall abgemeldet. Wir haben einen Link an { $email } gesendet, mit dem Sie wieder Zugang erhalten.

scope_openid = Erkennen, welches Konto Ihnen gehört
scope_profile = Ihren Namen und Benutzernamen sehen
scope_email = Ihre E-Mail-Adresse sehen
scope_groups = Ihre Rollen sehen
scope_own = Mit der Berechtigung { $scope } in Ihrem Namen handeln
scope_resource = { $resource } in Ihrem Namen nutzen
scope_claims = Diese Angaben zu Ihrem Konto sehen: { $claims }
scope_offline_access = Diesen Zugriff auch nach Ihrer Abmeldung behalten
scope_lifetime = Diesen Zugriff höchstens { $time } lang erneuern, sofern Sie die App nicht in Ihrem Profil trennen
authenticator_name = Authenticator-App
notice_factor_added = Ihr zweiter Faktor wurde hinzugefügt.
notice_factor_removed = Der zweite Faktor wurde entfernt.
notice_device_forgotten = Auf dem Gerät wird wieder ein zweiter Faktor abgefragt.
notice_linked = Das Konto wurde verknüpft.
notice_unlinked = Das Konto wurde getrennt.
notice_app_disconnected = Die App wurde getrennt.

magic_link_accepted = Anmeldelink gesendet
notice_welcome = Willkommen zurück!
notice_no_password = Willkommen! Ihr Konto hat noch kein Passwort. Sie können in Ihrem Profil eines festlegen.
notice_logged_out = Sie wurden abgemeldet.
notice_resent = Wir haben die E-Mail erneut gesendet.
notice_verified = Ihre E-Mail-Adresse ist bestätigt. Sie können sich jetzt anmelden.
notice_invitation = Sie wurden eingeladen. Erstellen Sie unten Ihr Konto.
notice_recovery_sent = Falls es zu dieser Adresse ein Konto gibt, haben wir eine E-Mail zur Wiederherstellung dorthin gesendet.
notice_password_reset = Ihr Passwort wurde zurückgesetzt. Melden Sie sich mit dem neuen an.
notice_password_changed = Ihr Passwort wurde geändert.
notice_name_changed = Ihr Name wurde gespeichert.
notice_email_pending = Wir haben einen Bestätigungslink an die neue Adresse gesendet.
notice_email_cancelled = Die Änderung der Adresse wurde abgebrochen.
notice_email_changed = Ihre E-Mail-Adresse wurde geändert.
notice_session_revoked = Die Sitzung wurde beendet.
notice_account_deleted = Ihr Konto wurde gelöscht.
mailbox_title = Demo-Postfach
mailbox_text = Alle E-Mails, die diese Demo gesendet hat, die neueste zuerst. Laden Sie die Seite neu, um neue zu sehen.
mailbox_empty = Noch keine E-Mails.
device_name = { $browser } unter { $system }
device_unknown = Unbekanntes Gerät
language_name = Deutsch
language_label = Sprache
error_language = Wählen Sie eine dieser Sprachen: { $languages }

mail_link_fallback = Falls die Schaltfläche nicht funktioniert, kopieren Sie diese Adresse in Ihren Browser:
mail_not_you = Wenn Sie das nicht waren, setzen Sie sofort Ihr Passwort zurück und wenden Sie sich an den Support.
mail_reset_button = Passwort zurücksetzen

mail_magic_link_subject = Ihr Anmeldelink – { $site }
mail_magic_link_body = Klicken Sie auf die Schaltfläche unten, um sich bei Ihrem Konto anzumelden. Der Link ist { $time } gültig.
mail_magic_link_button = Jetzt anmelden
mail_magic_link_code = Oder geben Sie diesen Code auf der Seite ein, auf der Sie den Link angefordert haben. Geben Sie ihn niemals weiter.
mail_magic_link_footer = Wenn Sie diese Anmeldung nicht angefordert haben, ignorieren Sie diese E-Mail.

mail_verify_subject = Bestätigen Sie Ihre E-Mail-Adresse – { $site }
mail_verify_body = Bestätigen Sie diese Adresse, um die Registrierung abzuschließen. Der Link ist { $time } gültig.
mail_verify_button = Adresse bestätigen
mail_verify_footer = Wenn Sie sich nicht registriert haben, ignorieren Sie diese E-Mail.

mail_taken_subject = Sie haben bereits ein Konto – { $site }
mail_taken_body = Jemand wollte sich mit dieser Adresse registrieren, zu der es bereits ein Konto gibt. Wenn Sie das waren, melden Sie sich stattdessen an.
mail_taken_button = Anmelden
mail_taken_footer = Wenn Sie das nicht waren, ignorieren Sie diese E-Mail. An Ihrem Konto hat sich nichts geändert.

mail_recovery_subject = Passwort zurücksetzen – { $site }
mail_recovery_body = Geben Sie diesen Code ein oder nutzen Sie die Schaltfläche unten, um ein neues Passwort zu wählen. Beide sind { $time } gültig.
mail_temporary_body = Melden Sie sich einmalig mit diesem vorläufigen Passwort an oder wählen Sie über die Schaltfläche unten ein neues. Beide sind { $time } gültig.
mail_recovery_footer = Wenn Sie das nicht angefordert haben, ignorieren Sie diese E-Mail. Ihr Passwort wurde nicht geändert.

mail_lock_subject = Sicherheitswarnung: Konto gesperrt – { $site }
mail_lock_body = Ihr Konto wurde nach zu vielen fehlgeschlagenen Anmeldeversuchen gesperrt. Der letzte kam von { $ip }.
mail_lock_footer = Wenn Sie das nicht waren, versucht möglicherweise jemand, Ihr Passwort zu erraten.
mail_lock_admin_footer = Nur ein Admin kann das Konto entsperren. Wenn die Versuche nicht von Ihnen kamen, will möglicherweise jemand Ihr Passwort erraten.

mail_new_device_subject = Anmeldung auf einem neuen Gerät – { $site }
mail_new_device_body = Jemand hat sich bei Ihrem Konto mit einem Browser angemeldet, der dafür noch nie verwendet wurde.
mail_new_device_when = Zeitpunkt: { $time }
mail_new_device_browser = Browser: { $device }
mail_new_device_address = IP-Adresse: { $ip }
mail_new_device_button = Das war ich nicht
mail_new_device_footer = Wenn Sie das waren, müssen Sie nichts tun. Der Link ist { $time } gültig.

mail_password_changed_subject = Ihr Passwort wurde geändert – { $site }
mail_password_changed_body = Das Passwort Ihres Kontos wurde soeben von { $ip } aus geändert.
mail_ways_in_remain = Diese Anmeldemethoden bleiben bestehen: { $names }. Entfernen Sie in Ihrem Profil alle, die nicht von Ihnen stammen, oder wenden Sie sich an den Support.

mail_email_confirm_subject = Bestätigen Sie Ihre neue E-Mail-Adresse – { $site }
mail_email_confirm_body = Bestätigen Sie, dass Ihr Konto künftig diese Adresse verwenden soll. Der Link ist { $time } gültig.
mail_email_confirm_button = Diese Adresse verwenden
mail_email_confirm_footer = Wenn Sie das nicht angefordert haben, ignorieren Sie diese E-Mail.
mail_email_pending_subject = Änderung der E-Mail-Adresse angefordert – { $site }
mail_email_pending_body = Jemand möchte die Adresse Ihres Kontos in { $email } ändern. Wenn Sie Ihr Passwort ändern oder sich überall abmelden, wird der Vorgang abgebrochen.
mail_email_changed_subject = Ihre E-Mail-Adresse wurde geändert – { $site }
mail_email_changed_body = Ihr Konto verwendet jetzt { $email } statt dieser Adresse.
mail_contact_support = Wenn Sie das nicht waren, wenden Sie sich sofort an den Support.

mail_way_in_subject = Ihre Anmeldemethoden wurden geändert – { $site }
mail_factor_added_body = Von { $ip } aus wurde Ihrem Konto ein zweiter Faktor hinzugefügt: { $name }
mail_factor_removed_body = Von { $ip } aus wurde ein zweiter Faktor aus Ihrem Konto entfernt: { $name }
mail_app_token_body = Von { $ip } aus wurde ein App-Token für Ihr Konto erstellt: { $name }
mail_api_key_body = Von { $ip } aus wurde mit Ihrem Konto ein Schlüssel für die Admin-API erstellt: { $name }
mail_factors_cleared_body = Ein Admin hat alle zweiten Faktoren und Backup-Codes aus Ihrem Konto entfernt.
mail_codes_renewed_body = Ihre Backup-Codes wurden von { $ip } aus erneuert. Die alten sind nicht mehr gültig.
mail_linked_body = Von { $ip } aus wurde ein Konto bei { $name } mit Ihrem Konto verknüpft. Damit kann man sich jetzt in Ihrem Namen anmelden.
mail_unlinked_body = Die Verknüpfung mit Ihrem Konto bei { $name } wurde von { $ip } aus getrennt.
mail_admin_unlinked_body = Ein Admin hat Ihr Konto von { $name } getrennt und Sie überall abgemeldet.
mail_codes_locked_body = Jemand hat von { $ip } aus den ersten Schritt der Anmeldung bei Ihrem Konto bestanden und dann zu viele falsche Codes eingegeben.
mail_code_used_subject = Ein Backup-Code wurde verwendet – { $site }
mail_code_used_body =
    { $count ->
        [one] Einer Ihrer Backup-Codes wurde von { $ip } aus zur Anmeldung verwendet. Sie haben noch { $count } Code.
       *[other] Einer Ihrer Backup-Codes wurde von { $ip } aus zur Anmeldung verwendet. Sie haben noch { $count } Codes.
    }

mail_invite_subject = Sie sind eingeladen – { $site }
mail_invite_body = Ein Admin hat bei { $site } ein Konto für Sie erstellt. Der Link ist { $time } gültig.
mail_invite_button = Konto einrichten
mail_invite_footer = Wenn Sie diese E-Mail nicht erwartet haben, ignorieren Sie sie.

mail_approval_subject = Ein neues Konto wartet auf Freigabe – { $site }
mail_approval_body = { $email } hat sich registriert und die Adresse bestätigt. Die Anmeldung ist erst nach der Freigabe durch einen Admin möglich.
mail_approval_button = Wartende Konten ansehen
mail_approval_footer = Bei vielen Registrierungen wird nicht für jede eine E-Mail gesendet. Die Liste enthält alle.
mail_approved_subject = Ihr Konto wurde freigegeben – { $site }
mail_approved_body = Ein Admin hat Ihr Konto freigegeben. Sie können sich jetzt anmelden.
mail_approved_button = Anmelden
mail_approved_footer = Sie erhalten diese E-Mail, weil Sie sich bei { $site } registriert haben.
mail_declined_subject = Ihre Registrierung wurde abgelehnt – { $site }
mail_declined_body = Ein Admin hat Ihre Registrierung abgelehnt. Das Konto wurde gelöscht.
mail_declined_footer = Wenn Sie das für einen Irrtum halten, wenden Sie sich an den Support.

mail_secured_subject = Ihr Konto wurde abgesichert – { $site }
mail_secured_body = Ein Admin hat Ihr Konto überall abgemeldet und das Passwort, die zweiten Faktoren, die verknüpften Konten und die verbundenen Apps entfernt. Über die Schaltfläche unten erhalten Sie wieder Zugang. Der Link ist { $time } gültig.
mail_self_secured_body = Wie gewünscht wurde Ihr Konto überall abgemeldet, und das Passwort ist nicht mehr gültig. Über die Schaltfläche unten erhalten Sie wieder Zugang. Der Link ist { $time } gültig.
mail_secured_button = Zugang wiederherstellen
mail_secured_footer = Wenn der Link abgelaufen ist, fordern Sie auf der Anmeldeseite einen neuen an.

mail_enrol_subject = Richten Sie Ihren zweiten Faktor neu ein – { $site }
mail_enrol_body = Ihr Konto ist zu einem neuen Anmeldedienst umgezogen. Ihr zweiter Faktor konnte dabei nicht übernommen werden. Melden Sie sich über die Schaltfläche unten an und richten Sie einen neuen ein. Der Link ist { $time } gültig.
mail_enrol_button = Zweiten Faktor einrichten
mail_enrol_footer = Wenn Sie nicht gerade selbst versucht haben, sich anzumelden, kennt jemand anderes Ihr Passwort. Setzen Sie es auf der Anmeldeseite zurück.

mail_deleted_subject = Ihr Konto wurde gelöscht – { $site }
mail_deleted_body = Ihr Konto wurde wie gewünscht gelöscht.

mail_test_subject = Test-E-Mail – { $site }
mail_test_body = Wenn Sie das lesen können, kann { $site } E-Mails senden.
mail_test_footer = Dieser Test wurde vom Betreiber angefordert. Sie müssen nichts tun.
