### Polish. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Przejdź do treści
nav_label = Menu główne
nav_login = Zaloguj się
nav_dashboard = Pulpit
nav_profile = Profil
nav_admin = Admin
nav_logout = Wyloguj
working = Przetwarzanie…
dismiss = Zamknij
dialog_close = OK
back_to_login = Wróć do logowania
error_network = Nie udało się połączyć z serwerem. Sprawdź połączenie i spróbuj ponownie.

time_seconds =
    { $count ->
        [one] { $count } sekundę
        [few] { $count } sekundy
        [many] { $count } sekund
       *[other] { $count } sekundy
    }
time_minutes =
    { $count ->
        [one] { $count } minutę
        [few] { $count } minuty
        [many] { $count } minut
       *[other] { $count } minuty
    }
time_hours =
    { $count ->
        [one] { $count } godzinę
        [few] { $count } godziny
        [many] { $count } godzin
       *[other] { $count } godziny
    }
time_days =
    { $count ->
        [one] { $count } dzień
        [few] { $count } dni
        [many] { $count } dni
       *[other] { $count } dnia
    }
date_time = { $day } { $month } { $year }, { $time } UTC
date_months = sty, lut, mar, kwi, maj, cze, lip, sie, wrz, paź, lis, gru
list_separator = { ", " }

email_label = Adres e-mail *
email_placeholder = twoj.adres@example.com
email_required = Wpisz adres e-mail.
email_invalid = Wpisz adres e-mail w formacie nazwa@example.com.
email_length = Adres e-mail musi mieć od 6 do 255 znaków.
account_label = Adres e-mail lub nazwa użytkownika *
account_placeholder = twoj.adres@example.com
account_required = Wpisz adres e-mail lub nazwę użytkownika.
username_label = Nazwa użytkownika (opcjonalnie)
username_invalid = Nazwa użytkownika nie może zawierać znaku @ ani znaków niewidocznych.
name_label = Imię i nazwisko (opcjonalnie)
name_invalid = Imię i nazwisko nie mogą zawierać podziałów wiersza ani znaków sterujących.
too_long =
    { $max ->
        [one] Wpisz najwyżej { $max } znak.
        [few] Wpisz najwyżej { $max } znaki.
        [many] Wpisz najwyżej { $max } znaków.
       *[other] Wpisz najwyżej { $max } znaku.
    }

password_label = Hasło *
password_placeholder = Wpisz hasło
password_required = Wpisz hasło.
password_show = Pokaż hasło
password_hide = Ukryj hasło
password_shown = Hasło jest widoczne.
password_hidden = Hasło jest ukryte.
new_password_label = Nowe hasło *
new_password_required = Wybierz hasło.
current_password_label = Obecne hasło *
confirm_password_label = Powtórz hasło *
confirm_password_required = Wpisz hasło ponownie.
password_mismatch = Hasła nie są takie same.
password_needs = Hasło nie spełnia wymagań: { $rules }.
rules_help = Wymagania dotyczące hasła
rule_length =
    { $max ->
        [one] od { $min } do { $max } znaku
        [few] od { $min } do { $max } znaków
        [many] od { $min } do { $max } znaków
       *[other] od { $min } do { $max } znaku
    }
rule_upper = wielka litera
rule_lower = mała litera
rule_digit = cyfra
rule_special = znak specjalny
rule_uncommon = inne niż często używane hasła
rule_context = bez Twojego imienia, nazwiska i nazwy serwisu
rule_history =
    { $count ->
        [one] inne niż ostatnie hasło
        [few] inne niż { $count } ostatnie hasła
        [many] inne niż { $count } ostatnich haseł
       *[other] inne niż { $count } ostatnich haseł
    }
rule_met = (spełnione)
rule_unmet = (jeszcze niespełnione)

home_title = Witamy w serwisie { $site }
home_text = Zaloguj się, aby przejść do swojego konta.
home_continue = Przejdź do konta

login_title = Zaloguj się na konto
login_subtitle = Witamy w serwisie { $site }
login_form_label = Formularz logowania
login_tabs_label = Sposób logowania
login_tab_magic_link = Link e-mail
login_tab_password = Hasło
login_submit = Zaloguj się
login_busy = Logowanie…
login_missing = Wypełnij wszystkie wymagane pola.
login_failed_title = Nie udało się zalogować
login_remember = Nie wylogowuj mnie
login_remember_hint = Nie zaznaczaj na wspólnych urządzeniach
login_forgot = Nie pamiętasz hasła?
login_reset_offer = Zresetuj hasło
login_divider = lub
login_signup = Nie masz konta? Zarejestruj się
login_support = Masz problem? Skontaktuj się z pomocą techniczną
login_resend_verification = Wyślij link ponownie

magic_link_intro = Wyślemy Ci e-mail z bezpiecznym linkiem do logowania. Hasło nie jest potrzebne!
magic_link_submit = Wyślij link do logowania
magic_link_busy = Wysyłanie…
magic_link_sent = Wysłaliśmy link do logowania na adres { $email }. Kliknij go, aby się zalogować.
magic_link_open_title = Dokończ logowanie
magic_link_open_text = Logujesz się jako { $email }.
magic_link_no_password = Ten link nie potwierdza hasła podanego przy rejestracji, więc konto na razie nie będzie miało hasła. Możesz je ustawić w profilu.
magic_link_open_submit = Zaloguj się na konto
magic_code_label = Lub wpisz kod
magic_code_hint = 8 cyfr z najnowszej wiadomości.
magic_code_submit = Zaloguj się kodem
magic_code_resume = Wpisz kod z naszej wiadomości
link_request_new = Poproś o nowy link

sent_title = Sprawdź pocztę!
sent_expires = Link wygaśnie za { $time }
sent_expired = Link wygasł.
sent_not_received = Wiadomość nie dotarła?
sent_resend = Wyślij link ponownie
sent_resend_wait = (dostępne za { $time })
sent_change_email = Użyj innego adresu

signup_title = Utwórz konto
signup_subtitle = To zajmie tylko minutę
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Zarejestruj się
signup_busy = Rejestrowanie…
signup_login = Masz już konto? Zaloguj się
signup_sent = Wysłaliśmy wiadomość na adres { $email }. Kliknij zawarty w niej link, aby dokończyć rejestrację.
verify_title = Potwierdź adres e-mail
verify_text = Potwierdź, że { $email } to Twój adres.
verify_password_hint = Hasło wybrane przy rejestracji.
verify_submit = Potwierdź adres
verify_resend_text = Wpisz adres podany przy rejestracji, a wyślemy nowy link.
verify_resend_submit = Wyślij link ponownie

forgot_title = Nie pamiętasz hasła?
forgot_intro = Wpisz adres e-mail, a wyślemy Ci wiadomość, która pomoże odzyskać dostęp.
forgot_account_label = Konto *
forgot_submit = Wyślij wiadomość
forgot_busy = Wysyłanie…
forgot_have_code = Mam już kod
reset_title = Wybierz nowe hasło
reset_first_title = Wybierz hasło
reset_first_submit = Ustaw hasło
reset_first_busy = Zapisywanie…
reset_text = Dla konta { $email }
reset_code_label = Kod odzyskiwania *
reset_code_hint = 8 cyfr z wiadomości.
reset_code_required = Wpisz kod z wiadomości.
reset_submit = Zresetuj hasło
reset_busy = Resetowanie…
reset_request_new = Poproś o nowy kod
captcha_label = Cyfry z obrazka *
captcha_required = Wpisz cyfry z obrazka lub nagrania.
captcha_image_alt = CAPTCHA: sześć cyfr do wpisania. Można ich posłuchać w nagraniu poniżej.
captcha_audio = Odsłuchaj cyfry (po angielsku)
captcha_refresh = Pokaż inne cyfry
captcha_working = Sprawdzamy, czy nie jesteś robotem…
captcha_done = Kontrola bezpieczeństwa zakończona

dashboard_title = Pulpit
dashboard_greeting = Witaj, { $name }
dashboard_text = Zalogowano do serwisu { $site }.
dashboard_email = E-mail
dashboard_username = Nazwa użytkownika
dashboard_roles = Role
dashboard_apps = Twoje aplikacje
dashboard_manage = Zarządzaj kontem

profile_title = Twój profil
profile_forced_title = Zmień hasło
forced_first_login = Twoje hasło wybrał ktoś inny. Aby kontynuować, wybierz własne.
forced_expired = Twoje hasło wygasło. Aby kontynuować, wybierz nowe.
forced_admin = Administrator prosi o zmianę hasła. Aby kontynuować, wybierz nowe.
forced_temporary = Zalogowano przy użyciu hasła tymczasowego. Aby kontynuować, wybierz własne.
profile_confirm_label = Twoje hasło *
profile_log_in_again = Ze względów bezpieczeństwa przed tą zmianą wyloguj się i zaloguj ponownie.
profile_name_title = Imię i nazwisko
profile_username_text = Twoja nazwa użytkownika to { $username }.
profile_name_label = Wyświetlane imię i nazwisko
profile_name_submit = Zapisz
profile_password_title = Hasło
profile_password_text = Zmiana hasła wyloguje Cię na pozostałych urządzeniach.
profile_password_none = Twoje konto nie ma jeszcze hasła.
profile_password_submit = Zmień hasło
profile_password_set = Ustaw hasło
profile_email_title = E-mail
profile_email_text = Twój adres to { $email }. Nowy zastąpi go, gdy zostanie potwierdzony.
profile_email_label = Nowy adres e-mail *
profile_email_submit = Zmień adres
profile_email_pending = Czeka na potwierdzenie
profile_email_cancel = Anuluj zmianę
confirm_email_title = Potwierdź nowy adres e-mail
confirm_email_text = Od teraz Twoje konto będzie używać adresu { $email }.
confirm_email_proof = Najpierw potwierdź, że konto, z którego wysłano tę prośbę, należy do Ciebie. Jeśli to nie Twoja prośba, zamknij tę stronę.
confirm_email_log_in = Zaloguj się, aby potwierdzić
confirm_email_submit = Użyj tego adresu
sessions_title = Aktywne sesje
sessions_current = To urządzenie
sessions_detail = Ostatnio użyto { $time } z adresu { $ip }
sessions_revoke = Zakończ
sessions_revoke_all = Wyloguj się wszędzie
sessions_log_in = Zaloguj się ponownie, aby zakończyć inne sesje
history_title = Historia logowania
history_success = Udane
history_failure = Nieudane
history_detail = { $time } z adresu { $ip }
delete_title = Usuwanie konta
delete_text = Konto zostanie trwale usunięte. Nie można tego cofnąć.
delete_confirm = Rozumiem, że moje konto zostanie usunięte
delete_confirm_required = Zaznacz pole, aby potwierdzić.
delete_submit = Usuń moje konto

factor_title = Potwierdź, że to Ty
factor_code_text = Wpisz kod z aplikacji uwierzytelniającej.
factor_code_label = Kod 6-cyfrowy *
factor_code_required = Wpisz kod.
factor_recovery_text = Wpisz jeden z zapisanych kodów zapasowych. Każdy działa tylko raz.
factor_recovery_label = Kod zapasowy *
factor_passkey_text = Użyj odcisku palca, skanu twarzy, blokady ekranu lub klucza bezpieczeństwa.
factor_remember = Zapamiętaj to urządzenie na { $time }
factor_submit = Potwierdź
factor_passkey_submit = Użyj klucza dostępu
factor_use_app = Użyj aplikacji uwierzytelniającej
factor_use_passkey = Użyj klucza dostępu
factor_use_recovery = Użyj kodu zapasowego
enrol_title = Dodaj drugi składnik logowania
enrol_text = Serwis { $site } wymaga dodatkowego potwierdzenia, że to Ty. Wybierz sposób, aby dokończyć logowanie.
step_up_text = Strona, którą chcesz otworzyć, wymaga dodatkowego potwierdzenia, że to Ty. Dodaj drugi składnik, a przeniesiemy Cię z powrotem.
step_up_log_in = Zaloguj się ponownie
enrol_other = Wybierz inny sposób
authenticator_title = Skonfiguruj aplikację uwierzytelniającą
authenticator_add = Dodaj aplikację uwierzytelniającą
authenticator_replace = Zmień aplikację uwierzytelniającą
authenticator_scan = Zeskanuj kod QR aplikacją uwierzytelniającą, a potem wpisz kod, który się w niej pojawi.
authenticator_qr_alt = Kod QR z podanym niżej kluczem konfiguracji
authenticator_key = Lub wpisz ten klucz konfiguracji:
authenticator_open = Otwórz w aplikacji na tym urządzeniu
passkey_login = Zaloguj się kluczem dostępu
passkey_add = Dodaj klucz dostępu
passkey_name_label = Nazwa nowego klucza dostępu (opcjonalnie)
passkey_rename = Zmień nazwę
passkey_rename_title = Zmień nazwę klucza dostępu
notice_passkey_renamed = Nazwa klucza dostępu została zmieniona.
passkey_cancelled = Klucz dostępu nie został użyty. Spróbuj ponownie lub wybierz inny sposób.
passkey_exists = To urządzenie ma już klucz dostępu do Twojego konta.
passkey_unsupported = Klucze dostępu wymagają aktualnej przeglądarki z obsługą JavaScriptu.
passkey_offer_title = Następnym razem zaloguj się szybciej
passkey_offer_text = Z kluczem dostępu zalogujesz się odciskiem palca, skanem twarzy lub blokadą ekranu. Służy on też jako drugi składnik, więc samo hasło nie wystarczy, aby wejść na Twoje konto.
passkey_offer_skip = Nie teraz
codes_title = Zapisz kody zapasowe
codes_text = Jeśli utracisz drugi składnik, każdy z tych kodów pozwoli Ci zalogować się jeden raz. Przechowuj je w bezpiecznym miejscu: nie pokażemy ich ponownie.
codes_download = Pobierz
codes_saved = Mam je zapisane
codes_name = Kody zapasowe
codes_left =
    { $count ->
        [one] Został { $count } kod
        [few] Zostały { $count } kody
        [many] Zostało { $count } kodów
       *[other] Zostało { $count } kodu
    }
codes_renew = Odnów
factors_title = Drugie składniki logowania
factors_text = Gdy masz drugi składnik, samo hasło lub sam dostęp do poczty nie wystarczy, aby wejść na Twoje konto.
factors_added = Dodano { $time }
factors_used = Ostatnio użyto { $time }
factors_remove = Usuń
devices_title = Zapamiętane urządzenia
devices_detail = Z adresu { $ip }, do { $time }
devices_forget = Zapomnij
review_title = Sprawdź sposoby logowania
review_text = Nowe hasło ich nie usuwa. Usuń wszystkie, które nie zostały dodane przez Ciebie.
review_none = Na Twoje konto można wejść tylko za pomocą hasła lub Twojej poczty.
review_done = Dalej
log_in_to_change = Zaloguj się ponownie, aby wprowadzić zmiany
back_to_profile = Wróć do profilu

provider_login = Kontynuuj przez { $provider }
linked_title = Połączone konta
linked_not = Nie połączono
linked_link = Połącz
linked_unlink = Odłącz
apps_title = Połączone aplikacje
apps_detail = Dostęp przyznano { $time }
apps_disconnect = Odłącz
tokens_title = Tokeny aplikacji
tokens_text = Token pozwala skryptowi lub programowi na telefonie korzystać z jednej aplikacji w Twoim imieniu.
tokens_unused = Jeszcze nie użyto
tokens_expires = Wygasa { $time }
tokens_revoke = Unieważnij
token_app_label = Aplikacja
token_name_label = Do czego służy? *
token_name_required = Wpisz nazwę tokena.
token_days_label = Ważność w dniach (opcjonalnie)
token_create = Utwórz token
token_title = Twój token aplikacji
token_text = Skopiuj go teraz: nie pokażemy go ponownie. Podaj go w programie jako hasło lub w nagłówku Latchkey-Token.
consent_title = Zezwolić tej aplikacji na dostęp?
consent_text = Aplikacja { $app } chce zalogować Cię jako { $email }. Będzie mogła:
consent_allow = Zezwól
consent_deny = Odmów
logout_title = Wylogować się?
logout_text = Konto { $email } zostanie wylogowane z serwisu { $site }.
logout_submit = Wyloguj się
logout_stay = Nie wylogowuj
no_access_title = Brak dostępu
no_access_text = Zalogowano jako { $email }. To konto nie ma dostępu do tej aplikacji.
onward_title = Powrót do aplikacji
onward_link = Dalej

support_title = Problem z logowaniem?
support_mail_title = Wiadomość nie dotarła
support_mail_text = Zajrzyj do folderu ze spamem i sprawdź, czy w adresie nie ma literówki. Potem poproś o nową wiadomość.
support_password_title = Nie pamiętasz hasła
support_password_text = Wyślemy Ci wiadomość, dzięki której wybierzesz nowe.
support_locked_title = Twoje konto jest zablokowane
support_locked_text = Zbyt wiele błędnych haseł powoduje blokadę konta. Komunikat przy logowaniu wyjaśnia, jak odzyskać dostęp.
support_contact = Skontaktuj się z pomocą techniczną
support_no_contact = Nadal masz problem? Zwróć się do osoby, która prowadzi serwis { $site }.

not_found_title = Nie znaleziono strony
not_found_text = Pod tym adresem nic nie ma. Sprawdź, czy nie zawiera literówki.
problem_title = Coś poszło nie tak
go_home = Przejdź do strony głównej

error_missing_fields = Wypełnij wszystkie wymagane pola.
error_invalid_input = Popraw zaznaczone pola i spróbuj ponownie.
error_malformed = Nie udało się odczytać żądania: { $cause }
error_weak_password = To hasło jest zbyt popularne. Wybierz trudniejsze do odgadnięcia.
error_password_context = To hasło zawiera Twoje imię lub nazwisko, nazwę serwisu albo inne słowo, które łatwo tu odgadnąć. Wybierz inne.
error_password_breached = To hasło pojawiło się w wycieku danych. Wybierz inne.
error_password_reused =
    { $count ->
        [one] Nowe hasło musi być inne niż poprzednie.
        [few] Nowe hasło musi być inne niż { $count } poprzednie hasła.
        [many] Nowe hasło musi być inne niż { $count } poprzednich haseł.
       *[other] Nowe hasło musi być inne niż { $count } poprzednich haseł.
    }
error_password_unchanged = Wybierz hasło inne niż obecne.
error_password_required = Wpisz hasło, aby potwierdzić, że to Ty.
error_signup_password = Wpisz hasło wybrane przy rejestracji.
error_email_change_proof = Wpisz hasło do konta, z którego poproszono o tę zmianę, lub najpierw się na nie zaloguj.
error_login_link_invalid = Ten link do logowania jest nieprawidłowy. Poproś o nowy.
error_login_link_expired = Ten link do logowania wygasł. Poproś o nowy.
error_login_code_invalid = Ten kod jest nieprawidłowy lub już nie działa. Sprawdź go albo użyj linku z wiadomości.
error_login_code_expired = Ten kod wygasł. Poproś o nowy link.
error_link_invalid = Ten link jest nieprawidłowy. Poproś o nowy.
error_link_expired = Ten link wygasł. Poproś o nowy.
error_link_used = Ten link został już użyty. Poproś o nowy.
error_code_invalid = Kod odzyskiwania jest nieprawidłowy. Sprawdź go lub poproś o nowy.
error_code_expired = Kod odzyskiwania wygasł. Poproś o nowy.
error_captcha_failed = Kontrola bezpieczeństwa nie powiodła się lub wygasła. Spróbuj ponownie.
error_invalid_credentials = Nieprawidłowy adres e-mail lub hasło. Spróbuj ponownie.
error_initial_password_expired = To hasło jednorazowe wygasło. Zresetuj hasło lub poproś administratora o nowe.
error_wrong_password = Nieprawidłowe hasło. Spróbuj ponownie.
error_unknown_account = Nie znaleziono konta z tym adresem e-mail. Zarejestruj się.
attempts_remaining =
    { $count ->
        [one] Została { $count } próba.
        [few] Zostały { $count } próby.
        [many] Zostało { $count } prób.
       *[other] Zostało { $count } próby.
    }
error_unauthenticated = Zaloguj się, aby kontynuować.
error_second_factor_required = Potwierdź to logowanie drugim składnikiem.
error_enrol_by_mail = Drugi składnik trzeba skonfigurować ponownie. Wysłaliśmy Ci e-mail z linkiem, który to umożliwia.
error_account_disabled = To konto jest nieaktywne. Skontaktuj się z pomocą techniczną.
error_email_unverified = Przed zalogowaniem potwierdź adres e-mail.
error_password_change_required = Zmień hasło, aby kontynuować.
error_cross_site = To żądanie pochodzi z innej witryny, więc zostało odrzucone.
error_method_disabled = Ten sposób logowania jest wyłączony.
error_registration_closed = Rejestracja jest zamknięta.
error_approval_pending = Twoje konto czeka na zatwierdzenie przez administratora. O decyzji powiadomimy Cię e-mailem.
approval_title = Oczekiwanie na zatwierdzenie
invitation_title = Masz zaproszenie
invitation_text = Wybierz, jak chcesz utworzyć konto w serwisie { $site }.
invitation_by_email = Zarejestruj się przez e-mail
error_domain_not_allowed = Nie można tu użyć adresu { $email }. Użyj adresu w domenie { $domains }.
error_domain_not_listed = Nie można tu użyć adresu { $email }. Użyj adresu służbowego lub szkolnego.
error_invitation_invalid = To zaproszenie wygasło, zostało wykorzystane lub wycofane. Jeśli masz już konto, zaloguj się. Jeśli nie, poproś o nowe zaproszenie.
error_forbidden = Nie masz do tego uprawnień.
error_proxy_parameter = W konfiguracji serwera proxy jest nieznany parametr „{ $name }”. Jedyny dozwolony to „role”.
error_proxy_target = Serwer proxy zapytał o to żądanie pod niewłaściwym adresem, więc zostało odrzucone.
error_proxy_header = Nagłówek „{ $name }” można pomylić z takim, który może ustawiać tylko serwer proxy, więc żądanie zostało odrzucone.
error_last_admin = To ostatni administrator. Najpierw nadaj uprawnienia administratora komuś innemu.
error_not_found = Nie znaleziono.
error_method_not_allowed = Ten adres nie obsługuje tej metody HTTP.
error_username_taken = Ta nazwa użytkownika jest zajęta. Wybierz inną.
error_username_unsafe = Nazwa użytkownika może zawierać zwykłe litery, cyfry, pojedyncze spacje i znaki interpunkcyjne. Nie może zawierać symboli, znaków niewidocznych ani łączyć różnych alfabetów.
error_email_lookalike = Ten adres zawiera niewidoczny znak, ligaturę lub inną specjalną formę litery. Wpisz go zwykłymi literami.
error_email_taken = Konto z tym adresem e-mail już istnieje.
error_email_unchanged = To Twój obecny adres.
error_role_invalid = Nazwa roli ma od 1 do 64 znaków: liter, cyfr, kropek, dwukropków, łączników lub podkreśleń.
error_too_large = Rozmiar żądania przekracza 16 KiB.
error_locked = Twoje konto zostało zablokowane po zbyt wielu nieudanych próbach. Spróbuj ponownie za { $time } lub zresetuj hasło.
error_locked_recovery = Twoje konto zostało zablokowane po zbyt wielu nieudanych próbach. Aby je odblokować, zresetuj hasło.
error_locked_admin = Twoje konto zostało zablokowane po zbyt wielu nieudanych próbach. Aby je odblokować, skontaktuj się z pomocą techniczną.
error_wait = Zbyt wiele prób logowania. Odczekaj { $time } i spróbuj ponownie.
error_throttled = Zbyt wiele żądań. Spróbuj ponownie za { $time }.
error_mail_throttled = Przed chwilą poproszono już o wiadomość na ten adres. Sprawdź pocztę lub spróbuj ponownie za { $time }.
error_internal = Nie można dokończyć uwierzytelniania. Spróbuj ponownie później.
error_unavailable = Wystąpił przejściowy problem z systemem. Spróbuj ponownie za chwilę.

error_challenge_invalid = Czas na logowanie minął. Zaloguj się ponownie.
error_recent_login_required = Ze względów bezpieczeństwa przed tą zmianą zaloguj się ponownie.
error_factor_code = Ten kod jest nieprawidłowy lub został już użyty.
error_codes_locked = Zbyt wiele błędnych kodów. Spróbuj ponownie za { $time }.
error_setup_expired = Czas na konfigurację minął. Zacznij od nowa.
error_last_factor = Twoje konto musi mieć drugi składnik. Zanim usuniesz ten, dodaj inny.
error_no_factor = Najpierw dodaj drugi składnik.
error_passkey_failed = Nie udało się zweryfikować klucza dostępu. Spróbuj ponownie.
error_passkey_unknown = Ten klucz dostępu nie należy do żadnego konta w tym serwisie. Możliwe, że został usunięty.
error_too_many_passkeys = Konto może mieć najwyżej 20 kluczy dostępu. Najpierw usuń jeden z nich.
error_last_way_in = To Twój jedyny sposób logowania. Zanim go usuniesz, dodaj inny.
error_provider_failed = Nie udało się dokończyć logowania. Zacznij od nowa.
error_provider_stale = To logowanie przez { $provider } wygasło lub zostało rozpoczęte w innej przeglądarce. Zacznij od nowa.
error_provider_denied = Usługa { $provider } nie zatwierdziła logowania. Spróbuj ponownie lub zaloguj się w inny sposób.
error_provider_down = Logowanie przez { $provider } teraz nie działa. Spróbuj później lub zaloguj się w inny sposób.
error_provider_closed = Żadne konto w tym serwisie nie jest połączone z tym kontem { $provider }, a rejestracja jest zamknięta. Jeśli masz konto, zaloguj się w inny sposób i połącz konto { $provider } w profilu.
error_provider_unverified = Usługa { $provider } nie potwierdziła Twojego adresu e-mail. Zarejestruj się lub zaloguj w inny sposób, a potem połącz konto { $provider } w profilu.
error_provider_lookalike = Twój adres w usłudze { $provider } zawiera znak, który można pomylić z innym. Zarejestruj się lub zaloguj w inny sposób, a potem połącz konto { $provider } w profilu.
error_provider_taken = Konto z tym adresem e-mail już istnieje. Zaloguj się na nie w inny sposób, a potem połącz konto { $provider } w profilu.
error_provider_linked = To konto { $provider } jest już połączone albo Twoje konto jest połączone z innym.
error_app_unknown = Aplikacja, która Cię tu skierowała, nie jest zarejestrowana w serwisie { $site }.
error_app_address = Aplikacja, która Cię tu skierowała, podała niezarejestrowany adres powrotny.
error_app_answer_stale = To logowanie do aplikacji już się zakończyło. Wróć do aplikacji i zacznij od nowa.
error_user_code = Ten kod jest nieprawidłowy, wygasł lub został już użyty. Sprawdź kod na swoim urządzeniu.
device_title = Połącz urządzenie
device_code_label = Wpisz kod widoczny na urządzeniu
device_continue = Dalej
device_confirm_title = Zezwolić temu urządzeniu na dostęp?
device_warning = Kontynuuj tylko wtedy, gdy to Ty łączysz urządzenie, masz je przed sobą i widzisz na nim ten kod. Jeśli ktoś Ci go przysłał, odmów.
device_address = Urządzenie wysłało prośbę z adresu { $ip }.
device_allowed_title = Urządzenie połączone
device_allowed = Możesz wrócić do swojego urządzenia.
device_denied_title = Nie połączono urządzenia
device_denied = Urządzenie nie otrzymało żadnego dostępu. Możesz zamknąć tę stronę.
error_app_role = Twoje konto nie ma dostępu do aplikacji { $app }. Zwróć się do administratora.
error_no_such_client = Nie ma aplikacji o identyfikatorze { $id }.
error_app_second_factor = Aplikacja { $app } wymaga drugiego składnika. Najpierw go dodaj.
error_proxy_app = Serwer proxy pyta o aplikację, której serwis { $site } nie zna, więc nikt nie uzyska dostępu.
error_proxy_host = Ta aplikacja ma w serwisie { $site } inny adres, więc tutaj nikt nie uzyska dostępu.
error_proxy_no_path = Serwer proxy nie podał, której ścieżki dotyczy żądanie, więc zostało odrzucone.
error_app_token = Token aplikacji jest nieprawidłowy, wygasł, został unieważniony lub dotyczy innej aplikacji.
error_too_many_tokens =
    { $max ->
        [one] Konto może mieć najwyżej { $max } token aplikacji. Najpierw unieważnij obecny.
        [few] Konto może mieć najwyżej { $max } tokeny aplikacji. Najpierw unieważnij jeden z nich.
        [many] Konto może mieć najwyżej { $max } tokenów aplikacji. Najpierw unieważnij jeden z nich.
       *[other] Konto może mieć najwyżej { $max } tokena aplikacji. Najpierw unieważnij jeden z nich.
    }
error_token_days = Wpisz liczbę dni od 1 do { $max }.
token_app_required = Wybierz aplikację.
no_access_part = Zalogowano jako { $email }. To konto nie ma dostępu do tej części aplikacji.
no_access_switch = Użyj innego konta
no_cookie_title = Brak pliku cookie
no_cookie_text = Aplikacja { $app } nie może Cię zalogować, bo przeglądarka nie odesłała jej pliku cookie. Zezwól na pliki cookie dla { $host } i spróbuj ponownie.
no_cookie_hint = Jeśli pliki cookie są dozwolone, powiadom administratora: być może usuwa je serwer proxy.
no_cookie_retry = Spróbuj ponownie
notice_token_revoked = Token aplikacji został unieważniony.

setup_title = Skonfiguruj serwis { $site }
setup_text = Utwórz konto pierwszego administratora. Potem ten link przestanie działać.
setup_no_passwords = Hasła są wyłączone, więc zalogujesz się linkiem wysłanym na ten adres.
setup_submit = Utwórz konto administratora
setup_factor_text = Administrator ma dostęp do każdego konta. Chroń swoje kluczem dostępu lub aplikacją uwierzytelniającą.
setup_factor_skip = Na razie pomiń
error_setup_link = Ten link do konfiguracji jest nieprawidłowy lub ma ponad godzinę. Aby otrzymać nowy, uruchom ponownie serwer.

secure_title = Zabezpiecz konto
secure_text = Jeśli to nie było Twoje logowanie, ktoś inny ma dostęp do konta { $email }.
secure_hint = Konto zostanie wszędzie wylogowane, a jego hasło przestanie działać. Potem wyślemy Ci e-mail z linkiem do odzyskania dostępu.
secure_submit = Zabezpiecz moje konto
secure_done = Twoje konto zostało wszędzie wylogowane. Wysłaliśmy link na adres { $email }: kliknij go, aby odzyskać dostęp.

scope_openid = Rozpoznawać, które konto jest Twoje
scope_profile = Widzieć Twoje imię i nazwisko oraz nazwę użytkownika
scope_email = Widzieć Twój adres e-mail
scope_groups = Widzieć Twoje role
scope_own = Działać w Twoim imieniu z uprawnieniem { $scope }
scope_resource = Korzystać z { $resource } w Twoim imieniu
scope_claims = Widzieć te dane Twojego konta: { $claims }
scope_offline_access = Zachować ten dostęp po Twoim wylogowaniu
scope_lifetime = Odnawiać ten dostęp maksymalnie przez { $time }, chyba że odłączysz aplikację w profilu
authenticator_name = Aplikacja uwierzytelniająca
notice_factor_added = Drugi składnik został dodany.
notice_factor_removed = Drugi składnik został usunięty.
notice_device_forgotten = Na tym urządzeniu znów poprosimy o drugi składnik.
notice_linked = Konto zostało połączone.
notice_unlinked = Konto zostało odłączone.
notice_app_disconnected = Aplikacja została odłączona.

magic_link_accepted = Wysłano link do logowania
notice_welcome = Witamy ponownie!
notice_no_password = Witamy! Twoje konto nie ma jeszcze hasła. Możesz je ustawić w profilu.
notice_logged_out = Wylogowano.
notice_resent = Wysłaliśmy wiadomość ponownie.
notice_verified = Twój adres e-mail został potwierdzony. Możesz się zalogować.
notice_invitation = Masz zaproszenie. Utwórz konto poniżej.
notice_recovery_sent = Jeśli istnieje konto z tym adresem, wysłaliśmy wiadomość, która pomoże odzyskać dostęp.
notice_password_reset = Hasło zostało zresetowane. Zaloguj się nowym hasłem.
notice_password_changed = Hasło zostało zmienione.
notice_name_changed = Zapisano imię i nazwisko.
notice_email_pending = Wysłaliśmy link potwierdzający na nowy adres.
notice_email_cancelled = Zmiana adresu została anulowana.
notice_email_changed = Adres e-mail został zmieniony.
notice_session_revoked = Sesja została zakończona.
notice_account_deleted = Twoje konto zostało usunięte.
mailbox_title = Skrzynka demonstracyjna
mailbox_text = Wszystkie wiadomości wysłane przez tę wersję demonstracyjną, od najnowszej. Odśwież stronę, aby zobaczyć nowe.
mailbox_empty = Nie ma jeszcze wiadomości.
device_name = { $browser } w systemie { $system }
device_unknown = Nieznane urządzenie
language_name = Polski
language_label = Język
error_language = Wybierz jeden z tych języków: { $languages }

mail_link_fallback = Jeśli przycisk nie działa, skopiuj ten adres do przeglądarki:
mail_not_you = Jeśli to nie Ty, od razu zresetuj hasło i skontaktuj się z pomocą techniczną.
mail_reset_button = Zresetuj hasło

mail_magic_link_subject = Twój link do logowania – { $site }
mail_magic_link_body = Kliknij przycisk poniżej, aby zalogować się na konto. Link wygaśnie za { $time }.
mail_magic_link_button = Zaloguj się na konto
mail_magic_link_code = Możesz też wpisać ten kod na stronie, na której poproszono o link. Nikomu go nie podawaj.
mail_magic_link_footer = Jeśli to nie Ty próbujesz się zalogować, zignoruj tę wiadomość.

mail_verify_subject = Potwierdź adres e-mail – { $site }
mail_verify_body = Potwierdź ten adres, aby dokończyć rejestrację. Link wygaśnie za { $time }.
mail_verify_button = Potwierdź adres
mail_verify_footer = Jeśli to nie Ty zakładasz konto, zignoruj tę wiadomość.

mail_taken_subject = Masz już konto – { $site }
mail_taken_body = Ktoś próbował zarejestrować się przy użyciu tego adresu, ale jest on już przypisany do konta. Jeśli to Ty, po prostu się zaloguj.
mail_taken_button = Zaloguj się
mail_taken_footer = Jeśli to nie Ty, zignoruj tę wiadomość. Na Twoim koncie nic się nie zmieniło.

mail_recovery_subject = Zresetuj hasło – { $site }
mail_recovery_body = Aby wybrać nowe hasło, wpisz ten kod lub użyj przycisku poniżej. Kod i link wygasną za { $time }.
mail_temporary_body = Zaloguj się jednorazowo tym hasłem tymczasowym lub użyj przycisku poniżej, aby wybrać nowe. Hasło i link wygasną za { $time }.
mail_recovery_footer = Jeśli to nie Twoja prośba, zignoruj tę wiadomość. Twoje hasło się nie zmieniło.

mail_lock_subject = Alert bezpieczeństwa: konto zablokowane – { $site }
mail_lock_body = Twoje konto zostało zablokowane po zbyt wielu nieudanych próbach logowania. Ostatnią podjęto z adresu { $ip }.
mail_lock_footer = Jeśli to nie Ty, być może ktoś próbuje odgadnąć Twoje hasło.
mail_lock_admin_footer = Konto może odblokować tylko administrator. Jeśli to nie Ty, być może ktoś próbuje odgadnąć Twoje hasło.

mail_new_device_subject = Logowanie z nowego urządzenia – { $site }
mail_new_device_body = Ktoś zalogował się na Twoje konto z przeglądarki, której wcześniej na nim nie używano.
mail_new_device_when = Kiedy: { $time }
mail_new_device_browser = Przeglądarka: { $device }
mail_new_device_address = Adres IP: { $ip }
mail_new_device_button = To nie ja
mail_new_device_footer = Jeśli to Ty, nie musisz nic robić. Link wygaśnie za { $time }.

mail_password_changed_subject = Twoje hasło zostało zmienione – { $site }
mail_password_changed_body = Hasło do Twojego konta zostało właśnie zmienione z adresu { $ip }.
mail_ways_in_remain = Nadal działają te sposoby logowania: { $names }. Jeśli któryś nie jest Twój, usuń go w profilu lub skontaktuj się z pomocą techniczną.

mail_email_confirm_subject = Potwierdź nowy adres e-mail – { $site }
mail_email_confirm_body = Potwierdź, że Twoje konto ma od teraz używać tego adresu. Link wygaśnie za { $time }.
mail_email_confirm_button = Użyj tego adresu
mail_email_confirm_footer = Jeśli to nie Twoja prośba, zignoruj tę wiadomość.
mail_email_pending_subject = Prośba o zmianę adresu e-mail – { $site }
mail_email_pending_body = Ktoś poprosił o zmianę adresu Twojego konta na { $email }. Aby ją anulować, zmień hasło lub wyloguj się wszędzie.
mail_email_changed_subject = Twój adres e-mail został zmieniony – { $site }
mail_email_changed_body = Zamiast tego adresu Twoje konto używa teraz adresu { $email }.
mail_contact_support = Jeśli to nie Ty, od razu skontaktuj się z pomocą techniczną.

mail_way_in_subject = Twoje sposoby logowania się zmieniły – { $site }
mail_factor_added_body = Z adresu { $ip } dodano do Twojego konta drugi składnik logowania: { $name }
mail_factor_removed_body = Z adresu { $ip } usunięto drugi składnik logowania Twojego konta: { $name }
mail_app_token_body = Z adresu { $ip } utworzono dla Twojego konta token aplikacji: { $name }
mail_api_key_body = Z adresu { $ip } utworzono przy użyciu Twojego konta klucz do API administracyjnego: { $name }
mail_factors_cleared_body = Administrator usunął z Twojego konta wszystkie drugie składniki logowania i kody zapasowe.
mail_codes_renewed_body = Twoje kody zapasowe zostały odnowione z adresu { $ip }. Stare już nie działają.
mail_linked_body = Z adresu { $ip } połączono z Twoim kontem konto w usłudze { $name }. Można się nim teraz logować na Twoje konto.
mail_unlinked_body = Z adresu { $ip } odłączono Twoje konto w usłudze { $name }.
mail_admin_unlinked_body = Administrator odłączył Twoje konto od usługi { $name } i wszędzie Cię wylogował.
mail_codes_locked_body = Ktoś z adresu { $ip } przeszedł pierwszy etap logowania na Twoje konto, a potem wpisał zbyt wiele błędnych kodów.
mail_code_used_subject = Użyto kodu zapasowego – { $site }
mail_code_used_body =
    { $count ->
        [one] Do logowania z adresu { $ip } użyto jednego z Twoich kodów zapasowych. Został Ci { $count } kod.
        [few] Do logowania z adresu { $ip } użyto jednego z Twoich kodów zapasowych. Zostały Ci { $count } kody.
        [many] Do logowania z adresu { $ip } użyto jednego z Twoich kodów zapasowych. Zostało Ci { $count } kodów.
       *[other] Do logowania z adresu { $ip } użyto jednego z Twoich kodów zapasowych. Zostało Ci { $count } kodu.
    }

mail_invite_subject = Masz zaproszenie – { $site }
mail_invite_body = Administrator utworzył dla Ciebie konto w serwisie { $site }. Link wygaśnie za { $time }.
mail_invite_button = Skonfiguruj konto
mail_invite_footer = Jeśli nie spodziewasz się tego zaproszenia, zignoruj tę wiadomość.

mail_approval_subject = Nowe konto czeka na zatwierdzenie – { $site }
mail_approval_body = Ktoś zarejestrował się jako { $email } i potwierdził ten adres. Nie zaloguje się, dopóki administrator nie zatwierdzi konta.
mail_approval_button = Zobacz, kto czeka
mail_approval_footer = Gdy rejestracji jest dużo, nie o każdej wysyłamy wiadomość. Wszystkie są na liście.
mail_approved_subject = Twoje konto zostało zatwierdzone – { $site }
mail_approved_body = Administrator zatwierdził Twoje konto. Możesz się zalogować.
mail_approved_button = Zaloguj się
mail_approved_footer = Otrzymujesz tę wiadomość w związku z rejestracją w serwisie { $site }.
mail_declined_subject = Twoja rejestracja została odrzucona – { $site }
mail_declined_body = Administrator odrzucił Twoją rejestrację, a konto zostało usunięte.
mail_declined_footer = Jeśli uważasz, że to pomyłka, skontaktuj się z pomocą techniczną.

mail_secured_subject = Twoje konto zostało zabezpieczone – { $site }
mail_secured_body = Administrator wylogował wszędzie Twoje konto i usunął z niego hasło, drugie składniki logowania oraz połączone konta i aplikacje. Aby odzyskać dostęp, użyj przycisku poniżej. Link wygaśnie za { $time }.
mail_self_secured_body = Na Twoją prośbę konto zostało wszędzie wylogowane, a jego hasło już nie działa. Aby odzyskać dostęp, użyj przycisku poniżej. Link wygaśnie za { $time }.
mail_secured_button = Odzyskaj dostęp
mail_secured_footer = Jeśli link wygasł, poproś o nowy na stronie logowania.

mail_enrol_subject = Skonfiguruj ponownie drugi składnik logowania – { $site }
mail_enrol_body = Twoje konto zostało przeniesione do nowej usługi logowania, ale drugiego składnika nie dało się przenieść. Użyj przycisku poniżej, aby się zalogować i skonfigurować nowy. Link wygaśnie za { $time }.
mail_enrol_button = Skonfiguruj drugi składnik
mail_enrol_footer = Jeśli próba logowania sprzed chwili nie była Twoja, ktoś inny zna Twoje hasło. Zresetuj je na stronie logowania.

mail_deleted_subject = Twoje konto zostało usunięte – { $site }
mail_deleted_body = Na Twoją prośbę konto zostało usunięte.

mail_test_subject = Wiadomość testowa – { $site }
mail_test_body = Jeśli to czytasz, serwis { $site } może wysyłać pocztę.
mail_test_footer = Ten test zlecił operator. Nie musisz nic robić.
